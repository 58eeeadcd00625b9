import {
  boolean,
  integer,
  matching,
  oneOf,
  share,
  switchOrBucket,
  text,
  type ValueType,
  webAddress,
} from './values.ts';

/** Commands take options by group. */
export type OptionGroup = 'site' | 'build' | 'cache' | 'deploy' | 'publish' | 'serve' | 'new' | 'report' | 'output';

export interface OptionSpec {
  readonly group: OptionGroup;
  readonly value: ValueType<unknown>;
  readonly about: string;
  readonly short?: string;
  /** Other names for the flag and its variable. */
  readonly aliases?: readonly string[];
  /** The Action takes it, under this name or (`true`) under the flag's in kebab-case. */
  readonly input?: true | string;
}

const DIR = text('DIR');
const URL_TEXT = text('URL');

/** Every option. Flags, `SLIPWAY_*` variables, the Action's inputs, help and the manual all come from here. */
export const optionTable = {
  source: { group: 'site', short: 's', value: DIR, input: true, about: "The site's folder. Default: the current one." },
  destination: {
    group: 'site',
    short: 'd',
    aliases: ['dir', 'publishDir'],
    value: DIR,
    input: 'publish-dir',
    about: "The built site's folder, relative to the source. Default: publishDir in the config, or public.",
  },
  environment: {
    group: 'site',
    short: 'e',
    value: text('NAME'),
    input: true,
    about: 'The config environment. Default: production.',
  },
  config: { group: 'site', value: text('FILES'), input: true, about: 'Config files, separated by commas.' },
  configDir: { group: 'site', value: DIR, about: 'The config folder. Default: config.' },

  baseURL: { group: 'build', short: 'b', value: URL_TEXT, input: true, about: 'Where the site is served.' },
  theme: { group: 'build', short: 't', value: text('NAMES'), about: 'Themes, separated by commas.' },
  themesDir: { group: 'build', value: DIR, about: 'The folder of themes.' },
  contentDir: { group: 'build', short: 'c', value: DIR, about: 'The content folder.' },
  minify: { group: 'build', value: boolean, input: true, about: 'Minify HTML, CSS, JavaScript, JSON, SVG and XML.' },
  buildDrafts: { group: 'build', short: 'D', value: boolean, input: true, about: 'Include drafts.' },
  buildFuture: { group: 'build', short: 'F', value: boolean, input: true, about: 'Include pages dated in the future.' },
  buildExpired: { group: 'build', short: 'E', value: boolean, input: true, about: 'Include expired pages.' },
  hugoVersion: {
    group: 'build',
    value: text('VERSION'),
    input: true,
    about: 'Behave as this version of Hugo did, such as 0.111.3.',
  },
  clock: { group: 'build', value: text('TIME'), about: 'Build as at this time, such as 2030-01-31T12:00:00Z.' },
  cacheDir: { group: 'build', value: DIR, about: 'The cache folder. Default: .slipway/cache in the source.' },
  gc: { group: 'build', value: boolean, about: 'Drop the cache entries that this build did not use.' },
  ignoreCache: { group: 'build', value: boolean, about: 'Make everything again, whatever the cache holds.' },
  enableGitInfo: { group: 'build', value: boolean, about: "Give pages their last commit's details." },
  panicOnWarning: { group: 'build', value: boolean, about: 'Fail the build on a warning.' },
  cleanDestinationDir: {
    group: 'build',
    value: boolean,
    about: 'Remove files in the destination that this build did not write.',
  },

  cache: {
    group: 'cache',
    value: switchOrBucket,
    input: true,
    about:
      "Where processed images are kept between runs: true for the CI system's cache, a bucket URL, or false. Default: true.",
  },
  shard: {
    group: 'cache',
    value: share,
    input: true,
    about: 'Make only this share of the missing images, into the cache bucket, and deploy nothing.',
  },

  target: {
    group: 'deploy',
    value: text('NAME'),
    input: true,
    about: "A target in the config's deployment section. Default: the first.",
  },
  bucket: {
    group: 'deploy',
    value: URL_TEXT,
    input: true,
    about: "An s3://, gs://, azblob:// or file:// URL. With a configured target, it replaces only that target's URL.",
  },
  cloudfrontDistributionId: {
    group: 'deploy',
    value: text('ID'),
    input: true,
    about: 'The CloudFront distribution to purge.',
  },
  invalidateCDN: {
    group: 'deploy',
    value: boolean,
    input: true,
    about: 'Purge the changed URLs from the CDN. Default: true.',
  },
  dryRun: { group: 'deploy', value: boolean, input: true, about: 'Show the plan and write nothing to the bucket.' },
  confirm: { group: 'deploy', value: boolean, about: 'Show the plan and ask before writing.' },
  force: { group: 'deploy', value: boolean, input: true, about: 'Upload every file, changed or not.' },
  maxDeletes: {
    group: 'deploy',
    value: matching('N', /^(-1|\d+|\d+(\.\d+)?%)$/, 'a count, a percentage such as 10%, or -1 for no limit'),
    input: true,
    about: 'The most files to delete: a count, a percentage, or -1 for no limit. Default: 256.',
  },
  onMaxDeletes: {
    group: 'deploy',
    value: oneOf('skip', 'fail'),
    input: true,
    about: 'What to do over that limit: skip the deletes and still upload, or fail and write nothing. Default: skip.',
  },
  allowWipe: {
    group: 'deploy',
    value: boolean,
    input: true,
    about: "Allow a deploy that removes the home page or most of the bucket's pages.",
  },
  keepDeleted: {
    group: 'deploy',
    value: text('DURATION'),
    input: true,
    about: 'Keep removed assets this long, such as 36h or 7d, for visitors who hold an older page.',
  },
  workers: { group: 'deploy', value: integer(1, 1024), input: true, about: 'The most requests in flight.' },
  requestTimeout: {
    group: 'deploy',
    value: { ...integer(1, 3600), placeholder: 'SECONDS' },
    about: 'How long a small request may take before it is tried again.',
  },

  build: {
    group: 'publish',
    value: boolean,
    input: true,
    about: 'Set false to deploy a folder that another tool built. Default: true.',
  },
  checkLinks: {
    group: 'publish',
    value: oneOf('warn', 'fail', 'off'),
    input: true,
    about: 'What a broken internal link does. Default: warn.',
  },
  comment: {
    group: 'publish',
    value: boolean,
    input: true,
    about: 'Post the report on the pull request. Default: true.',
  },
  githubToken: {
    group: 'publish',
    value: text('TOKEN'),
    input: true,
    about: 'The token for GitHub comments. It needs pull-requests: write.',
  },
  gitlabToken: { group: 'publish', value: text('TOKEN'), about: 'The token for GitLab notes. It needs the api scope.' },
  previewBucket: {
    group: 'publish',
    value: URL_TEXT,
    input: true,
    about: 'A bucket URL for previews. Each pull request goes to pr-<number>/ below it.',
  },
  previewBaseURL: { group: 'publish', value: webAddress, input: true, about: 'Where the preview bucket is served.' },
  previewDir: {
    group: 'publish',
    value: DIR,
    input: true,
    about: "The preview's folder, relative to the source. Needed only to pass a preview from one job to another.",
  },
  previewDistributionId: {
    group: 'publish',
    value: text('ID'),
    input: true,
    about: 'The CloudFront distribution that serves the previews, if it needs purging.',
  },
  pullRequest: {
    group: 'publish',
    value: integer(1, Number.MAX_SAFE_INTEGER),
    input: true,
    about: 'Treat the run as one for this pull request, where the CI system does not say so itself.',
  },
  closed: { group: 'publish', value: boolean, about: 'The pull request is closed: only remove its preview.' },
  reportDir: {
    group: 'publish',
    value: DIR,
    about: 'Where report.json and report.md go. Default: .slipway in the source.',
  },

  port: { group: 'serve', short: 'p', value: integer(0, 65535), about: 'The port. Default: 1313.' },
  bind: { group: 'serve', value: text('ADDRESS'), about: 'The address to listen on. Default: 127.0.0.1.' },
  navigateToChanged: { group: 'serve', short: 'N', value: boolean, about: 'Show the page that was just edited.' },

  kind: { group: 'new', short: 'k', value: text('NAME'), about: 'The archetype of new content.' },

  json: { group: 'report', value: boolean, about: 'Print the report as JSON, and nothing else, on standard output.' },
  quiet: { group: 'output', value: boolean, about: 'Print only warnings and errors.' },
} as const satisfies Record<string, OptionSpec>;

export type OptionName = keyof typeof optionTable;

/** Options by their flags' names. One that is left out takes its value from the config, or its default. */
export type Options = { [Name in OptionName]?: ReturnType<(typeof optionTable)[Name]['value']['parse']> };
