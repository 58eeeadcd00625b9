// Draws docs/comment.png: the comment for a change to the example. Needs a current dist/, Chromium and an emoji font.
import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import MarkdownIt from 'markdown-it';
import { chromium } from 'playwright-core';

const STYLE = `
  body { margin: 0; font: 14px/1.5 'Liberation Sans', sans-serif; color: #1f2328 }
  main { width: 700px; padding: 4px 18px; border: 1px solid #d1d9e0; border-radius: 6px }
  h3 { font-size: 16px } ul, p, details { margin: 10px 0 } li + li { margin-top: 3px } sub { color: #59636e }
  a { color: #0969da } code { font: 12px 'Liberation Mono'; padding: 2px 5px; border-radius: 6px; background: #eff1f3 }`;

function commentForAChange(cli, cwd) {
  cpSync('examples/blog', cwd, { recursive: true, filter: (path) => !path.endsWith('public') });
  mkdirSync(join(cwd, 'bucket'));
  const publish = (...flags) =>
    execFileSync(process.execPath, [cli, 'publish', '--bucket', 'file://./bucket', ...flags], { cwd });
  publish();
  appendFileSync(join(cwd, 'content/about.md'), '\nRead the [harbour rules](/rules/) first.\n');
  writeFileSync(join(cwd, 'content/moorings.md'), '---\ntitle: Moorings\n---\nVisitors may use the outer pontoon.\n');
  publish('--pullRequest=42', '--previewBucket=file://./bucket', '--previewBaseURL=https://preview.example.org/');
  return readFileSync(join(cwd, '.slipway/report.md'), 'utf8');
}

const dir = mkdtempSync(join(tmpdir(), 'slipway-picture-'));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH ?? '/usr/bin/chromium' });
try {
  const comment = commentForAChange(resolve(process.argv[2] ?? 'dist/cli.js'), dir);
  const page = await browser.newPage({ deviceScaleFactor: 2 });
  await page.setContent(`<style>${STYLE}</style><main>${new MarkdownIt({ html: true }).render(comment)}</main>`);
  await page.locator('main').screenshot({ path: 'docs/comment.png' });
} finally {
  await browser.close();
  rmSync(dir, { recursive: true, force: true });
}
