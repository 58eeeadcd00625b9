import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { defineType, type ObjectType } from '../../go/members.ts';
import { structText } from '../../go/printf/index.ts';
import { parseTime, type Time } from '../../go/time/index.ts';
import { TemplateObject, type Value } from '../../go/values.ts';
import { memoized } from '../../system/memo.ts';
import { isWithin } from '../../system/paths.ts';
import type { ContentFile } from '../model/file.ts';
import type { Project } from '../model/project.ts';
import type { Site } from '../model/site.ts';

/** With `-z`, the names of a commit's files follow these fields, each ended by a zero byte. */
const LOG_FORMAT = `%x1e${['%H', '%h', '%s', '%aN', '%aE', '%aI', '%cI', '%b', '%P'].join('%x1f')}%x1d`;

/** Hashes are as long as the size of the repository asks, whatever the machine's Git settings say. */
const ABBREVIATION = ['-c', 'core.abbrev=auto'];

const PARENTS = 8;

type Commit = readonly string[];

/** One commit in a file's history, which is listed with the latest first. */
export class GitInfo extends TemplateObject {
  constructor(
    private readonly history: readonly Commit[],
    private readonly position = 0,
  ) {
    super();
  }

  get objectType(): ObjectType {
    return gitInfoType;
  }

  get authorDate(): Time {
    return parseTime(this.field(5));
  }

  get ancestors(): GitInfo[] {
    return this.history
      .slice(this.position + 1)
      .map((_, index) => new GitInfo(this.history, this.position + 1 + index));
  }

  field(index: number): string {
    return this.history[this.position]?.[index]?.trim() ?? '';
  }

  override toText(): string {
    return `&${structText(...(this.history[this.position] ?? []).slice(0, PARENTS))}`;
  }

  override toJson(): Value {
    const names = [
      'Hash',
      'AbbreviatedHash',
      'Subject',
      'AuthorName',
      'AuthorEmail',
      'AuthorDate',
      'CommitDate',
      'Body',
    ];
    return new Map(names.map((name, index) => [name.charAt(0).toLowerCase() + name.slice(1), this.field(index)]));
  }
}

const gitInfoType = defineType<GitInfo>(
  '*gitmap.GitInfo',
  {
    Hash: (self) => self.field(0),
    AbbreviatedHash: (self) => self.field(1),
    Subject: (self) => self.field(2),
    AuthorName: (self) => self.field(3),
    AuthorEmail: (self) => self.field(4),
    AuthorDate: (self) => self.authorDate,
    CommitDate: (self) => parseTime(self.field(6)),
    Body: (self) => self.field(7),
    Parent: (self) => self.ancestors[0],
    Ancestors: (self) => self.ancestors,
  },
  defineType<readonly GitInfo[]>('gitmap.GitInfos', { Reverse: (commits) => commits.toReversed() }),
);

/** The last commit that changed a file, if `enableGitInfo` is on. */
export function gitInfoOf({ config, log, project }: Site, file: ContentFile | undefined): GitInfo | undefined {
  if (!config.enableGitInfo || file === undefined) return undefined;
  const history = project.memo(readHistories).get(file.filename.normalize());
  if (history?.length !== 0) return history && new GitInfo(history);
  log.warn(
    'enableGitInfo is on, but this clone is too shallow to tell when some pages last changed, so they have no GitInfo and only their front matter dates them; set fetch-depth: 0 on actions/checkout, or GIT_DEPTH: 0 on GitLab',
  );
  return undefined;
}

/** Each file's commits, by its absolute name. A file that last changed before a shallow clone's history has none. */
function readHistories({ config, log }: Project): Map<string, Commit[]> {
  const histories = new Map<string, Commit[]>();
  const git = (...args: string[]): string | undefined => {
    const { status, stdout, stderr, error } = spawnSync('git', args, {
      cwd: config.rootDir,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    if (status === 0) return stdout;
    log.warn(`enableGitInfo is on, but the Git log cannot be read: ${error?.message ?? stderr.split('\n')[0]}`);
    return undefined;
  };
  const [isShallow, top] = git('rev-parse', '--is-shallow-repository', '--show-toplevel')?.split('\n') ?? [];
  if (top === undefined) return histories;
  const hadParents = ([hash = '']: Commit): boolean => /^tree \w+\nparent /.test(git('cat-file', 'commit', hash) ?? '');
  // Git resolves links in the path of the repository, and the site's file names do not.
  const root = join(config.rootDir, relative(realpathSync(config.rootDir), top));
  const options = [
    '--name-only',
    '--root',
    '--full-history',
    '--no-follow',
    '--no-merges',
    '--no-renames',
    '--no-show-signature',
    '--no-relative',
    '-z',
  ];
  const byName = new Map<string, Commit[]>();
  const listing = git(
    ...ABBREVIATION,
    'log',
    ...options,
    `--format=${LOG_FORMAT}`,
    '--',
    ...contentPaths(config, root),
  );
  for (const record of listing?.split('\x1e').slice(1) ?? []) {
    const [fields = '', names = ''] = record.split('\x1d');
    const commit = fields.split('\x1f');
    // Where a shallow clone's history is cut off, a commit seems to have added every file.
    const isBoundary = commit[PARENTS] === '' && isShallow === 'true' && hadParents(commit);
    for (const name of names.split(/\0\n?/).filter(Boolean)) {
      const history = memoized(byName, name, () => memoized(histories, join(root, name).normalize(), () => []));
      if (!isBoundary) history.push(commit);
    }
  }
  return histories;
}

/** A site is often a small part of its repository. Git lists all of it if it is given no paths. */
function contentPaths({ modules }: Project['config'], root: string): string[] {
  const sources = modules.flatMap(({ mounts }) => mounts.filter(({ component }) => component === 'content'));
  const paths = sources.filter(({ source }) => isWithin(root, source)).map(({ source }) => relative(root, source));
  return [...new Set(paths)].map((path) => `:(top,literal)${path.replaceAll(sep, '/')}`);
}
