import type { Config } from '../../config/index.ts';
import { type HighlightHost, Markdown, type MarkupOptions, markupOptions } from '../../markup/index.ts';
import { SlipwayError } from '../../system/errors.ts';
import type { Page } from '../model/page.ts';
import type { Project } from '../model/project.ts';
import type { Renderer, RenderState } from '../model/rendering.ts';
import type { Site } from '../model/site.ts';

const MAX_DEPTH = 64;

type ContentSettings = Pick<Config, 'security' | 'ignoreLogs' | 'rootDir' | 'publishDir' | 'timeLimits'>;

/** One run of a shortcode or render hook. */
export interface Frame {
  readonly page: Page;
  /** As errors name it. */
  readonly name: string;
  /** Whether the template has asked for the page that it is part of. */
  askedForPage: boolean;
}

/** What one build's content shares: its settings, and the shortcodes and hooks that are running. */
class ContentState {
  readonly frames: Frame[] = [];
  readonly noticesGiven = new Set<string>();
  textsWithPlaceholders = 0;
  /** For each page whose body was offered to other threads and has not been parsed here, its placeholders' serial. */
  readonly offeredSerials = new Map<Page, number>();

  constructor(
    readonly settings: ContentSettings,
    readonly renderer: Renderer,
    readonly rendering: RenderState,
  ) {}

  within<Result>(frame: Frame, run: () => Result): Result {
    if (this.frames.length >= MAX_DEPTH) {
      throw new SlipwayError(`endless recursion: ${frame.name} is nested more than ${MAX_DEPTH} deep`, {
        hint: 'Look for a shortcode or hook that renders text which calls it again, or for pages that include each other.',
      });
    }
    this.frames.push(frame);
    try {
      return run();
    } finally {
      this.frames.pop();
    }
  }
}

const createState = ({ config, renderer, rendering }: Project): ContentState =>
  new ContentState(config, renderer, rendering);
const noNames = (): Set<string> => new Set();
const readOptions = ({ project, config }: Site): MarkupOptions => markupOptions(project.config, config);
const createMarkdown = (site: Site): Markdown => new Markdown(markupOptionsOf(site));

export function contentStateOf({ project }: Site): ContentState {
  return project.memo(createState);
}

/** The shortcodes met so far: in a page's body, in pages that it includes and in strings that it has rendered. */
export function shortcodeNamesOf(page: Page): Set<string> {
  return page.memo(noNames);
}

export function markupOptionsOf(site: Site): MarkupOptions {
  return site.memo(readOptions);
}

export function highlightHostOf(site: Site): HighlightHost {
  return {
    options: markupOptionsOf(site),
    notice(message: string): void {
      const { noticesGiven } = contentStateOf(site);
      if (!noticesGiven.has(message)) site.log.info(message);
      noticesGiven.add(message);
    },
  };
}

export function markdownOf(site: Site): Markdown {
  return site.memo(createMarkdown);
}
