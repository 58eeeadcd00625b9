import { type ValueType } from './values.js';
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
/** Every option. Flags, `SLIPWAY_*` variables, the Action's inputs, help and the manual all come from here. */
export declare const optionTable: {
    readonly source: {
        readonly group: 'site';
        readonly short: 's';
        readonly value: ValueType<string>;
        readonly input: true;
        readonly about: "The site's folder. Default: the current one.";
    };
    readonly destination: {
        readonly group: 'site';
        readonly short: 'd';
        readonly aliases: readonly ["dir", "publishDir"];
        readonly value: ValueType<string>;
        readonly input: 'publish-dir';
        readonly about: "The built site's folder, relative to the source. Default: publishDir in the config, or public.";
    };
    readonly environment: {
        readonly group: 'site';
        readonly short: 'e';
        readonly value: ValueType<string>;
        readonly input: true;
        readonly about: 'The config environment. Default: production.';
    };
    readonly config: {
        readonly group: 'site';
        readonly value: ValueType<string>;
        readonly input: true;
        readonly about: 'Config files, separated by commas.';
    };
    readonly configDir: {
        readonly group: 'site';
        readonly value: ValueType<string>;
        readonly about: 'The config folder. Default: config.';
    };
    readonly baseURL: {
        readonly group: 'build';
        readonly short: 'b';
        readonly value: ValueType<string>;
        readonly input: true;
        readonly about: 'Where the site is served.';
    };
    readonly theme: {
        readonly group: 'build';
        readonly short: 't';
        readonly value: ValueType<string>;
        readonly about: 'Themes, separated by commas.';
    };
    readonly themesDir: {
        readonly group: 'build';
        readonly value: ValueType<string>;
        readonly about: 'The folder of themes.';
    };
    readonly contentDir: {
        readonly group: 'build';
        readonly short: 'c';
        readonly value: ValueType<string>;
        readonly about: 'The content folder.';
    };
    readonly minify: {
        readonly group: 'build';
        readonly value: ValueType<boolean>;
        readonly input: true;
        readonly about: 'Minify HTML, CSS, JavaScript, JSON, SVG and XML.';
    };
    readonly buildDrafts: {
        readonly group: 'build';
        readonly short: 'D';
        readonly value: ValueType<boolean>;
        readonly input: true;
        readonly about: 'Include drafts.';
    };
    readonly buildFuture: {
        readonly group: 'build';
        readonly short: 'F';
        readonly value: ValueType<boolean>;
        readonly input: true;
        readonly about: 'Include pages dated in the future.';
    };
    readonly buildExpired: {
        readonly group: 'build';
        readonly short: 'E';
        readonly value: ValueType<boolean>;
        readonly input: true;
        readonly about: 'Include expired pages.';
    };
    readonly hugoVersion: {
        readonly group: 'build';
        readonly value: ValueType<string>;
        readonly input: true;
        readonly about: 'Behave as this version of Hugo did, such as 0.111.3.';
    };
    readonly clock: {
        readonly group: 'build';
        readonly value: ValueType<string>;
        readonly about: 'Build as at this time, such as 2030-01-31T12:00:00Z.';
    };
    readonly cacheDir: {
        readonly group: 'build';
        readonly value: ValueType<string>;
        readonly about: 'The cache folder. Default: .slipway/cache in the source.';
    };
    readonly gc: {
        readonly group: 'build';
        readonly value: ValueType<boolean>;
        readonly about: 'Drop the cache entries that this build did not use.';
    };
    readonly ignoreCache: {
        readonly group: 'build';
        readonly value: ValueType<boolean>;
        readonly about: 'Make everything again, whatever the cache holds.';
    };
    readonly enableGitInfo: {
        readonly group: 'build';
        readonly value: ValueType<boolean>;
        readonly about: "Give pages their last commit's details.";
    };
    readonly panicOnWarning: {
        readonly group: 'build';
        readonly value: ValueType<boolean>;
        readonly about: 'Fail the build on a warning.';
    };
    readonly cleanDestinationDir: {
        readonly group: 'build';
        readonly value: ValueType<boolean>;
        readonly about: 'Remove files in the destination that this build did not write.';
    };
    readonly cache: {
        readonly group: 'cache';
        readonly value: ValueType<string | boolean>;
        readonly input: true;
        readonly about: "Where processed images are kept between runs: true for the CI system's cache, a bucket URL, or false. Default: true.";
    };
    readonly shard: {
        readonly group: 'cache';
        readonly value: ValueType<{
            index: number;
            count: number;
        }>;
        readonly input: true;
        readonly about: 'Make only this share of the missing images, into the cache bucket, and deploy nothing.';
    };
    readonly target: {
        readonly group: 'deploy';
        readonly value: ValueType<string>;
        readonly input: true;
        readonly about: "A target in the config's deployment section. Default: the first.";
    };
    readonly bucket: {
        readonly group: 'deploy';
        readonly value: ValueType<string>;
        readonly input: true;
        readonly about: "An s3://, gs://, azblob:// or file:// URL. With a configured target, it replaces only that target's URL.";
    };
    readonly cloudfrontDistributionId: {
        readonly group: 'deploy';
        readonly value: ValueType<string>;
        readonly input: true;
        readonly about: 'The CloudFront distribution to purge.';
    };
    readonly invalidateCDN: {
        readonly group: 'deploy';
        readonly value: ValueType<boolean>;
        readonly input: true;
        readonly about: 'Purge the changed URLs from the CDN. Default: true.';
    };
    readonly dryRun: {
        readonly group: 'deploy';
        readonly value: ValueType<boolean>;
        readonly input: true;
        readonly about: 'Show the plan and write nothing to the bucket.';
    };
    readonly confirm: {
        readonly group: 'deploy';
        readonly value: ValueType<boolean>;
        readonly about: 'Show the plan and ask before writing.';
    };
    readonly force: {
        readonly group: 'deploy';
        readonly value: ValueType<boolean>;
        readonly input: true;
        readonly about: 'Upload every file, changed or not.';
    };
    readonly maxDeletes: {
        readonly group: 'deploy';
        readonly value: ValueType<string>;
        readonly input: true;
        readonly about: 'The most files to delete: a count, a percentage, or -1 for no limit. Default: 256.';
    };
    readonly onMaxDeletes: {
        readonly group: 'deploy';
        readonly value: ValueType<"fail" | "skip">;
        readonly input: true;
        readonly about: 'What to do over that limit: skip the deletes and still upload, or fail and write nothing. Default: skip.';
    };
    readonly allowWipe: {
        readonly group: 'deploy';
        readonly value: ValueType<boolean>;
        readonly input: true;
        readonly about: "Allow a deploy that removes the home page or most of the bucket's pages.";
    };
    readonly keepDeleted: {
        readonly group: 'deploy';
        readonly value: ValueType<string>;
        readonly input: true;
        readonly about: 'Keep removed assets this long, such as 36h or 7d, for visitors who hold an older page.';
    };
    readonly workers: {
        readonly group: 'deploy';
        readonly value: ValueType<number>;
        readonly input: true;
        readonly about: 'The most requests in flight.';
    };
    readonly requestTimeout: {
        readonly group: 'deploy';
        readonly value: {
            readonly expected: string;
            readonly parse: (text: string) => number | undefined;
            readonly placeholder: 'SECONDS';
        };
        readonly about: 'How long a small request may take before it is tried again.';
    };
    readonly build: {
        readonly group: 'publish';
        readonly value: ValueType<boolean>;
        readonly input: true;
        readonly about: 'Set false to deploy a folder that another tool built. Default: true.';
    };
    readonly checkLinks: {
        readonly group: 'publish';
        readonly value: ValueType<"fail" | "off" | "warn">;
        readonly input: true;
        readonly about: 'What a broken internal link does. Default: warn.';
    };
    readonly comment: {
        readonly group: 'publish';
        readonly value: ValueType<boolean>;
        readonly input: true;
        readonly about: 'Post the report on the pull request. Default: true.';
    };
    readonly githubToken: {
        readonly group: 'publish';
        readonly value: ValueType<string>;
        readonly input: true;
        readonly about: 'The token for GitHub comments. It needs pull-requests: write.';
    };
    readonly gitlabToken: {
        readonly group: 'publish';
        readonly value: ValueType<string>;
        readonly about: 'The token for GitLab notes. It needs the api scope.';
    };
    readonly previewBucket: {
        readonly group: 'publish';
        readonly value: ValueType<string>;
        readonly input: true;
        readonly about: 'A bucket URL for previews. Each pull request goes to pr-<number>/ below it.';
    };
    readonly previewBaseURL: {
        readonly group: 'publish';
        readonly value: ValueType<string>;
        readonly input: true;
        readonly about: 'Where the preview bucket is served.';
    };
    readonly previewDir: {
        readonly group: 'publish';
        readonly value: ValueType<string>;
        readonly input: true;
        readonly about: "The preview's folder, relative to the source. Needed only to pass a preview from one job to another.";
    };
    readonly previewDistributionId: {
        readonly group: 'publish';
        readonly value: ValueType<string>;
        readonly input: true;
        readonly about: 'The CloudFront distribution that serves the previews, if it needs purging.';
    };
    readonly pullRequest: {
        readonly group: 'publish';
        readonly value: ValueType<number>;
        readonly input: true;
        readonly about: 'Treat the run as one for this pull request, where the CI system does not say so itself.';
    };
    readonly closed: {
        readonly group: 'publish';
        readonly value: ValueType<boolean>;
        readonly about: 'The pull request is closed: only remove its preview.';
    };
    readonly reportDir: {
        readonly group: 'publish';
        readonly value: ValueType<string>;
        readonly about: 'Where report.json and report.md go. Default: .slipway in the source.';
    };
    readonly port: {
        readonly group: 'serve';
        readonly short: 'p';
        readonly value: ValueType<number>;
        readonly about: 'The port. Default: 1313.';
    };
    readonly bind: {
        readonly group: 'serve';
        readonly value: ValueType<string>;
        readonly about: 'The address to listen on. Default: 127.0.0.1.';
    };
    readonly navigateToChanged: {
        readonly group: 'serve';
        readonly short: 'N';
        readonly value: ValueType<boolean>;
        readonly about: 'Show the page that was just edited.';
    };
    readonly kind: {
        readonly group: 'new';
        readonly short: 'k';
        readonly value: ValueType<string>;
        readonly about: 'The archetype of new content.';
    };
    readonly json: {
        readonly group: 'report';
        readonly value: ValueType<boolean>;
        readonly about: 'Print the report as JSON, and nothing else, on standard output.';
    };
    readonly quiet: {
        readonly group: 'output';
        readonly value: ValueType<boolean>;
        readonly about: 'Print only warnings and errors.';
    };
};
export type OptionName = keyof typeof optionTable;
/** Options by their flags' names. One that is left out takes its value from the config, or its default. */
export type Options = {
    [Name in OptionName]?: ReturnType<(typeof optionTable)[Name]['value']['parse']>;
};
