// Bundles src/ into one flat folder: node scripts/bundle.js [--outdir dist] [--debug]
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';

const { values: options } = parseArgs({
  options: { outdir: { type: 'string', default: 'dist' }, debug: { type: 'boolean', default: false } },
});

// Workers and lazy modules are found by file name at run time, beside whichever chunk asks for them.
const loadedByName = readdirSync('src', { recursive: true }).filter((file) => /\.(worker|lazy)\.ts$/.test(file));
const entries = ['cli.ts', 'action.ts', 'index.ts', ...loadedByName.sort()].map((file) => join('src', file));

rmSync(options.outdir, { recursive: true, force: true });
await build({
  entryPoints: entries.filter(existsSync).map((file) => ({ in: file, out: basename(file, '.ts') })),
  outdir: options.outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  minify: !options.debug,
  external: ['sharp', 'esbuild', 'fsevents', 'chokidar'],
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
  logLevel: 'warning',
});
