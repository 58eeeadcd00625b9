// Bundles src/ into one flat folder: node scripts/bundle.js [--outdir dist] [--debug]
// The same sources and lockfile give the same bytes, wherever the checkout and its node_modules are.
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'rolldown';
import { writeCodeDigest } from './bundle/code-digest.js';
import { writeDeclarations } from './bundle/declarations.js';
import { writeLaunchers } from './bundle/launchers.js';
import { writeNativeLocks } from './bundle/native-locks.js';
import { writeNotices } from './bundle/notices.js';
import { plainExports } from './bundle/plain-exports.js';
import { writeSchema } from './bundle/schema.js';

const { values: options } = parseArgs({
  options: { outdir: { type: 'string', default: 'dist' }, debug: { type: 'boolean', default: false } },
});
const nativePackages = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies);

// Workers and lazy modules are found by file name at run time, beside whichever chunk asks for them.
const loadedByName = readdirSync('src', { recursive: true }).filter((file) => /\.(worker|lazy)\.ts$/.test(file));
const entries = ['cli.ts', 'action.ts', 'index.ts', 'system/loader.ts', ...loadedByName.sort()];

// gray-matter is always handed our engines. Its own would bring a second YAML library, and one that runs JavaScript.
const withoutGrayMatterEngines = {
  name: 'without-gray-matter-engines',
  load: { filter: { id: /gray-matter[\\/]lib[\\/]engines\.js$/ }, handler: () => 'module.exports = {};' },
};

const withMarkdownStandIns = {
  name: 'with-markdown-stand-ins',
  resolveId: {
    filter: { id: /^(?:entities|linkify-it)$/ },
    handler: (_, importer) =>
      importer.endsWith('markdown-it.mjs') ? resolve('src/markup/markdown/stand-ins.ts') : null,
  },
};

rmSync(options.outdir, { recursive: true, force: true });
const { output: chunks } = await build({
  input: Object.fromEntries(entries.map((file) => [basename(file, '.ts'), join('src', file)])),
  platform: 'node',
  transform: { target: 'node20' },
  // The bytes must not depend on where a linked node_modules points.
  resolve: { mainFields: ['module', 'main'], symlinks: false },
  moduleTypes: { '.ttf': 'binary' },
  plugins: [withMarkdownStandIns, withoutGrayMatterEngines, plainExports],
  external: [...nativePackages, 'fsevents', 'chokidar'],
  onLog: (level, log, print) => log.code !== 'INEFFECTIVE_CHUNK_OPTIMIZATION' && print(level, log),
  output: {
    dir: options.outdir,
    // Only a script's bytecode can be kept after it has run, and CommonJS loads Node's own modules in part.
    format: 'cjs',
    strict: true,
    charset: 'ascii',
    dynamicImportInCjs: false,
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name]-[hash].cjs',
    comments: options.debug,
    // Statements are not rewritten, so that the tests' bundle differs only in names and spaces.
    minify: !options.debug && { compress: false, mangle: { toplevel: true }, codegen: { removeWhitespace: true } },
  },
});
writeLaunchers(chunks, options.outdir);
writeNativeLocks(nativePackages, options.outdir);
writeCodeDigest(options.outdir);
cpSync('src/authoring/starter', join(options.outdir, 'starter'), { recursive: true });
if (!options.debug) {
  const inputs = chunks.flatMap(({ moduleIds }) => moduleIds).map((id) => relative('.', id).replaceAll(sep, '/'));
  writeNotices(inputs, options.outdir);
  writeDeclarations(options.outdir);
  await writeSchema(options.outdir);
}
