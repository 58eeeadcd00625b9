// Bundles src/ into one flat folder: node scripts/bundle.js [--outdir dist] [--debug]
// The same sources and lockfile give the same bytes, wherever the checkout and its node_modules are.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { writeCodeDigest } from './bundle/code-digest.js';
import { writeDeclarations } from './bundle/declarations.js';
import { writeNativeLocks } from './bundle/native-locks.js';
import { writeNotices } from './bundle/notices.js';
import { writeSchema } from './bundle/schema.js';

const { values: options } = parseArgs({
  options: { outdir: { type: 'string', default: 'dist' }, debug: { type: 'boolean', default: false } },
});
const nativePackages = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies);

// Workers and lazy modules are found by file name at run time, beside whichever chunk asks for them.
const loadedByName = readdirSync('src', { recursive: true }).filter((file) => /\.(worker|lazy)\.ts$/.test(file));
const entries = ['cli.ts', 'action.ts', 'index.ts', ...loadedByName.sort()].map((file) => join('src', file));

// gray-matter is always handed our engines. Its own would bring a second YAML library, and one that runs JavaScript.
const withoutGrayMatterEngines = {
  name: 'without-gray-matter-engines',
  setup: ({ onLoad }) =>
    onLoad({ filter: /gray-matter[\\/]lib[\\/]engines\.js$/ }, () => ({ contents: 'module.exports = {};' })),
};

rmSync(options.outdir, { recursive: true, force: true });
mkdirSync(options.outdir, { recursive: true });
const { metafile } = await build({
  entryPoints: entries.map((file) => ({ in: file, out: basename(file, '.ts') })),
  outdir: options.outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  minify: !options.debug,
  // Chunk names hash their inputs' paths, which must not depend on where a linked node_modules points.
  preserveSymlinks: true,
  metafile: true,
  plugins: [withoutGrayMatterEngines],
  external: [...nativePackages, 'fsevents', 'chokidar'],
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
  logLevel: 'warning',
});
writeNativeLocks(nativePackages, options.outdir);
writeCodeDigest(options.outdir);
cpSync('src/authoring/starter', join(options.outdir, 'starter'), { recursive: true });
if (!options.debug) {
  writeNotices(metafile, options.outdir);
  writeDeclarations(options.outdir);
  await writeSchema(options.outdir);
}
