// Writes the licence of every package and all borrowed data that went into the bundle, as those licences require.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;
/** Licences that make us say where the source is. */
const OFFERS_SOURCE = /MPL|GPL|EPL|CDDL/;

/** For each notice in borrowed/, the files and folders that hold the data. */
export const BORROWED = {
  chroma: ['src/markup/highlight/'],
  cldr: ['src/go/time/locales/'],
  emoji: ['src/markup/emoji-variants.json'],
  flect: ['src/go/strings/humanize.ts', 'src/go/strings/plural.ts'],
  noble: ['node_modules/@smithy/signature-v4a/dist-es/elliptic/'],
  pygments: ['src/markup/highlight/'],
};

/** `inputs` are the bundled files, from the repository's root. */
export function writeNotices(inputs, outdir) {
  const folders = new Set(inputs.map((input) => PACKAGE_FOLDER.exec(input)?.[0]).filter(Boolean));
  const notices = new Set([...folders].map(noticeOf));
  const credits = Object.keys(BORROWED).map((name) => creditOf(name, inputs));
  const heading = 'The files in this folder include the following data and packages, each under its own licence.\n';
  const sections = [heading, ...credits, ...[...notices].sort()];
  writeFileSync(join(outdir, 'NOTICES.txt'), sections.join(`\n${'='.repeat(78)}\n`));
}

function creditOf(name, inputs) {
  const gone = BORROWED[name].find((path) => !inputs.some((input) => input.startsWith(path)));
  if (gone) throw new Error(`${gone} is not in the bundle: correct the row for ${name} in scripts/bundle/notices.js`);
  return readFileSync(new URL(`borrowed/${name}.txt`, import.meta.url), 'utf8');
}

function sourceOf({ name, version, repository }) {
  const address = repository?.url ?? repository;
  if (!address) throw new Error(`${name} does not say where its source is, which its licence requires of us`);
  return `It is included unchanged. Its source is at ${address}, and in the npm package ${name}@${version}.\n\n`;
}

function noticeOf(folder) {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const { name, version, license, licenses, author } = manifest;
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name))
    .map((entry) => entry.name)
    .sort()
    .map((file) => readFileSync(join(folder, file), 'utf8').replace(/\r\n?/g, '\n').trim());
  const terms = license?.type ?? license ?? licenses?.map((entry) => entry.type).join(' or ') ?? 'see below';
  const fallback = `The package ships no licence file; that licence's text stands under other packages here. Author: ${author?.name ?? author ?? 'not stated'}.`;
  const source = OFFERS_SOURCE.test(terms) ? sourceOf(manifest) : '';
  return `${name} ${version} (${terms})\n\n${source}${texts.join('\n\n') || fallback}\n`;
}
