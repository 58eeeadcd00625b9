import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build } from 'slipway';
import { onTestFinished } from 'vitest';

export type Files = Record<string, string | Uint8Array>;

/** A folder that is removed when the test ends. */
export function tempDir() {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'slipway-test-')));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

export function writeFiles(dir: string, files: Files) {
  for (const [path, data] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), data);
  }
  return dir;
}

export function listFiles(dir: string) {
  if (!existsSync(dir)) return [];
  const paths = readdirSync(dir, { recursive: true, encoding: 'utf8' });
  return paths
    .filter((path) => statSync(join(dir, path)).isFile())
    .map((path) => path.replaceAll('\\', '/'))
    .sort();
}

/** Builds the site in a folder. */
export async function buildDir(dir: string, options = {}) {
  const warnings: string[] = [];
  const messages: string[] = [];
  const log = {
    info: (text: string) => messages.push(text),
    warn: (text: string) => warnings.push(text),
    progress() {},
  };
  const result = await build({ source: dir, log, ...options });
  const bytes = (path: string) => readFileSync(join(result.publishDir, path));
  const read = (path: string) => bytes(path).toString();
  return { dir, result, warnings, messages, files: listFiles(result.publishDir), bytes, read };
}

/** Builds a site from its files. One with no config gets a `baseURL` and nothing else. */
export function buildSite(files: Files, options = {}) {
  const hasConfig = Object.keys(files).some((path) => /^(slipway\.|hugo\.|config[./])/.test(path));
  const config = hasConfig ? {} : { 'hugo.toml': 'baseURL = "https://example.org/"' };
  return buildDir(writeFiles(tempDir(), { ...config, ...files }), options);
}

/** The error that building these files ends in. */
export function buildError(files: Files, options = {}) {
  return buildSite(files, options).then(
    () => Promise.reject(new Error('the build should have failed')),
    (error) => error,
  );
}

/** The output of a Go template that is run as the home page. */
export async function renderGo(template: string, files: Files = {}, options = {}) {
  return (await buildSite({ 'layouts/home.html': template, ...files }, options)).read('index.html');
}

export async function renderNunjucks(template: string, files: Files = {}, options = {}) {
  return (await buildSite({ 'layouts/home.njk': template, ...files }, options)).read('index.html');
}
