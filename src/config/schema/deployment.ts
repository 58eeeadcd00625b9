import {
  described,
  flag,
  integer,
  listOf,
  mismatch,
  oneOf,
  optional,
  refine,
  type Schema,
  SettingError,
  table,
  text,
} from './kinds.ts';
import { duration, globSource, regExpSource } from './patterns.ts';

const strict = { strict: true };

const target = table(
  {
    name: described('The name that --target selects.', text()),
    url: described('The bucket: s3://, gs://, azblob:// or file://.', text()),
    cloudFrontDistributionID: described('The CloudFront distribution to purge.', text()),
    googleCloudCDNOrigin: described('The Google Cloud CDN to purge, as PROJECT/ORIGIN.', text()),
    include: described('Only files that match this glob are uploaded or deleted.', globSource),
    exclude: described('Files that match this glob are neither uploaded nor deleted.', globSource),
    stripIndexHTML: described('Store DIR/index.html under the key DIR/.', flag()),
  },
  strict,
);

const matcherFields = table(
  {
    pattern: described('A Go regular expression on the path. The first matcher that matches applies.', regExpSource),
    cacheControl: described('The Cache-Control header.', text()),
    contentType: described('The Content-Type header, if not the one for the extension.', text()),
    contentEncoding: described('The Content-Encoding header.', text()),
    gzip: described('Compress before uploading, and set Content-Encoding.', flag()),
    force: described('Upload on every deploy, changed or not.', flag()),
  },
  strict,
);

const matcher = refine(matcherFields, (decoded, path) => {
  if (decoded.pattern === '') throw new SettingError(path, 'needs a pattern');
  return decoded;
});

const maxDeletes: Schema<string> = {
  json: { type: ['integer', 'string'], minimum: -1, pattern: '^(-1|\\d+|\\d+(\\.\\d+)?%)$', default: 256 },
  decode(value, path) {
    const typed = text('256').decode(value, path).trim();
    if (/^(-1|\d+|\d+(\.\d+)?%)$/.test(typed)) return typed;
    throw mismatch(path, 'a count, a percentage such as "10%", or -1', value);
  },
};

export const deployment = table(
  {
    target: described('The name of the target to deploy to. The first one by default.', text()),
    targets: listOf(target),
    matchers: listOf(matcher),
    order: described(
      'Go regular expressions. Files are uploaded in these groups, the rest last.',
      listOf(regExpSource),
    ),
    confirm: described('Ask before changing the bucket.', flag()),
    dryRun: described('Print the plan and change nothing.', flag()),
    force: described('Upload every file, changed or not.', flag()),
    invalidateCDN: described("Purge the target's CDN.", flag(true)),
    maxDeletes: described(
      'The most files one deploy may delete: a count, a percentage, or -1 for no limit.',
      maxDeletes,
    ),
    onMaxDeletes: described('Over maxDeletes: skip the deletes, or fail and write nothing.', oneOf('skip', 'fail')),
    allowWipe: described('Allow a deploy that removes the home page or most pages.', flag()),
    /** In milliseconds. */
    keepDeleted: described('How long removed assets stay in the bucket, such as "24h".', optional(duration('0s'))),
    workers: described('Requests in flight at once.', optional(integer(1, 1))),
  },
  strict,
);
