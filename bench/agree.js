import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { decodeHTML } from 'entities';

/** Each builder hashes names in its own way. */
const HASHES = /_hu_?[0-9a-f]{6,}[\w-]*|(?<![0-9a-f])[0-9a-f]{32,128}(?![0-9a-f])|(?<=[?=])1\d{9}\b/g;
const UNSEEN = /<!--.*?-->|(?<=<(script|style)\b[^>]*>).*?(?=<\/\1>)/gis;
const TAG = /<[a-z/!](?:"[^"]*"|'[^']*'|[^"'>])*>/gi;
const LINK = /\s(?:href|src|srcset|id)=(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi;

const masked = (text) => text.replace(HASHES, '#');

export function filesIn(dir) {
  const entries = readdirSync(dir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.map((entry) => relative(dir, join(entry.parentPath, entry.name))).sort();
}

/** Throws unless two builds hold the same files and this share of their pages read the same. */
export function checkBuildsAgree(expectedDir, actualDir, share = 1) {
  const [expected, actual] = [filesIn(expectedDir), filesIn(actualDir)];
  checkSameNames(expected.map(masked), actual.map(masked), actualDir);
  const pages = expected.filter((path) => path.endsWith('.html') && masked(path) === path);
  const different = pages.filter((path) => readingOf(join(expectedDir, path)) !== readingOf(join(actualDir, path)));
  if (different.length > pages.length * (1 - share)) {
    throw new Error(`${different.length} of ${pages.length} pages read differently, ${different[0]} for one`);
  }
  return `${expected.length} files; ${pages.length - different.length} of ${pages.length} pages read the same`;
}

export function checkSameNames(expected, actual, where) {
  const [wanted, found] = [new Set(expected), new Set(actual)];
  const odd = expected.find((name) => !found.has(name)) ?? actual.find((name) => !wanted.has(name));
  if (odd === undefined && expected.length === actual.length && expected.length > 0) return;
  throw new Error(`${where} has ${actual.length} files for ${expected.length}; see ${odd}`);
}

/** What a reader meets: text, link targets and ids. Highlighters may split code into tags as they like. */
function readingOf(filename) {
  const html = readFileSync(filename, 'utf8').replace(UNSEEN, '');
  const plainCode = html.replace(/<pre\b.*?<\/pre>/gis, (code) => code.replace(TAG, ''));
  const linksOf = (tag) => [...tag.matchAll(LINK)].map(([, ...values]) => `[${values.join('')}]`).sort();
  return masked(decodeHTML(plainCode.replace(TAG, (tag) => linksOf(tag).join('')))).replace(/\s/g, '');
}
