// Writes the API's type declarations: index.d.ts and the files that it reaches, and no others.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';

const IMPORTED_FILE = /(?<=(?:from |import\()['"])(\.[^'"]*)\.ts(?=['"])/g;

export function writeDeclarations(outdir) {
  const all = mkdtempSync(join(tmpdir(), 'slipway-types-'));
  try {
    // Type errors are `npm run typecheck`'s to report.
    const flags = ['--noEmit', 'false', '--noCheck', '--declaration', '--emitDeclarationOnly', '--rootDir', '.'];
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags, '--outDir', all], {
      stdio: 'inherit',
    });
    copyReached('index', join(all, 'src'), join(outdir, 'types'));
  } finally {
    rmSync(all, { recursive: true, force: true });
  }
}

function copyReached(name, from, to) {
  const copy = join(to, `${name}.d.ts`);
  if (existsSync(copy)) return;
  const text = readFileSync(join(from, `${name}.d.ts`), 'utf8');
  mkdirSync(dirname(copy), { recursive: true });
  writeFileSync(copy, text.replace(IMPORTED_FILE, '$1.js'));
  for (const [, path] of text.matchAll(IMPORTED_FILE)) copyReached(posix.join(posix.dirname(name), path), from, to);
}
