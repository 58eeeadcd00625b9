import { type Config, type Coordinates, defaultSiteOf, includesSite, type Matrix } from '../../config/index.ts';
import type { ObjectType } from '../../go/members.ts';
import type { Dict } from '../../go/values.ts';
import type { RenderAhead } from '../../markup/index.ts';
import type { Resources } from '../../resources/index.ts';
import { loadData, type SourceTree } from '../../sources/index.ts';
import type { SlipwayError } from '../../system/errors.ts';
import type { Memo } from '../../system/memo.ts';
import { ListMemo, memoOf } from '../../system/memo.ts';
import type { BuildLog } from '../../system/slips.ts';
import type { PathRules } from './content-path.ts';
import type { FileHome } from './file.ts';
import type { Renderer, RenderState } from './rendering.ts';
import { keyOf, Site } from './site.ts';
import type { TreeRules } from './tree-rules.ts';

export interface ProjectInputs {
  readonly config: Config;
  readonly sources: SourceTree;
  readonly resources: Resources;
  readonly renderer: Renderer;
  readonly rendering: RenderState;
  readonly ahead: RenderAhead;
  readonly log: BuildLog;
}

/** A page that is not built. */
export interface HeldBackPage {
  /** Absolute. */
  readonly file: string;
  readonly reason: 'draft' | 'future' | 'expired';
  /** When a future page is due: RFC 3339, in the page's own zone. */
  readonly date?: string;
}

/** The members that templates see. */
export interface ModelTypes {
  readonly site: ObjectType;
  readonly page: ObjectType;
  readonly missingPage: ObjectType;
  readonly pageGroup: ObjectType;
  readonly weightedPage: ObjectType;
  readonly matchedPage: ObjectType;
  readonly menuEntry: ObjectType;
}

/** What the model needs from the layers that are built on it. */
interface ModelParts {
  readonly types: ModelTypes;
  readonly rules: TreeRules;
  readonly pathRules: PathRules;
  readonly fileHome: FileHome;
}

/** One build's sites, one for each language, version and role, and what they share. */
export class Project implements ProjectInputs, ModelParts {
  readonly config: Config;
  readonly sources: SourceTree;
  readonly resources: Resources;
  readonly renderer: Renderer;
  readonly rendering: RenderState;
  readonly ahead: RenderAhead;
  readonly log: BuildLog;
  readonly types: ModelTypes;
  readonly rules: TreeRules;
  readonly pathRules: PathRules;
  readonly fileHome: FileHome;
  /** By language, then by version, then by role. */
  readonly sites: readonly Site[];
  readonly defaultSite: Site;
  readonly heldBack: HeldBackPage[] = [];
  /** Mistakes, such as a broken `ref`, that fail the build once every page has had its say. */
  readonly errors: SlipwayError[] = [];
  /** False while content adapters run, when there are no pages to ask for yet. */
  isLoaded = false;
  readonly lists: ListMemo = new ListMemo();
  readonly memo: Memo<Project> = memoOf(this);
  private readonly sitesByKey: ReadonlyMap<string, Site>;

  constructor(inputs: ProjectInputs, parts: ModelParts) {
    const { config } = inputs;
    this.config = config;
    this.sources = inputs.sources;
    this.resources = inputs.resources;
    this.renderer = inputs.renderer;
    this.log = inputs.log;
    this.rendering = inputs.rendering;
    this.ahead = inputs.ahead;
    this.types = parts.types;
    this.rules = parts.rules;
    this.pathRules = parts.pathRules;
    this.fileHome = parts.fileHome;
    const { version: versions, role: roles } = config.axes;
    this.sites = config.languages.flatMap((language) =>
      versions.names.flatMap((version) =>
        roles.names.map((role) => new Site(this, language, { language: language.lang, version, role })),
      ),
    );
    this.sitesByKey = new Map(this.sites.map((site) => [site.key, site]));
    this.defaultSite = this.siteAt(defaultSiteOf(config.axes)) as Site;
  }

  get data(): Dict {
    return this.memo(readData);
  }

  get isMultilingual(): boolean {
    return this.config.languages.length > 1;
  }

  siteAt(coordinates: Coordinates): Site | undefined {
    return this.sitesByKey.get(keyOf(coordinates));
  }

  sitesIn(matrix: Matrix): Site[] {
    return this.sites.filter((site) => includesSite(matrix, site.coordinates));
  }
}

function readData({ sources, config, log, defaultSite }: Project): Dict {
  return loadData(sources, { ...config.legacy, log, zone: defaultSite.language.zone });
}
