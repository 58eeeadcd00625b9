// Writes the licence of every package that went into the bundle, as those licences require.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;

export function writeNotices(metafile, outdir) {
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  const folders = new Set(inputs.map((input) => PACKAGE_FOLDER.exec(input)?.[0]).filter(Boolean));
  const notices = new Set([...folders].filter((folder) => !folder.startsWith('(disabled)')).map(noticeOf));
  const heading = 'The files in this folder include the following packages, each under its own licence.\n';
  writeFileSync(join(outdir, 'NOTICES.txt'), [heading, ...[...notices].sort()].join(`\n${'='.repeat(78)}\n`));
}

function noticeOf(folder) {
  const { name, version, license, licenses, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name))
    .map((entry) => entry.name)
    .sort()
    .map((file) => readFileSync(join(folder, file), 'utf8').replace(/\r\n?/g, '\n').trim());
  const terms = license?.type ?? license ?? licenses?.map((entry) => entry.type).join(' or ') ?? 'see below';
  const fallback = `The package ships no licence file; that licence's text stands under other packages here. Author: ${author?.name ?? author ?? 'not stated'}.`;
  return `${name} ${version} (${terms})\n\n${texts.join('\n\n') || fallback}\n`;
}
