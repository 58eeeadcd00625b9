// Writes the files that Node is started on. Each hands one entry of the bundle to src/system/loader.ts.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const IMPORT_LOADER = `import { createRequire } from 'node:module';
const { codeCache, load } = createRequire(import.meta.url)('./loader.cjs');`;

export function writeLaunchers(chunks, outdir) {
  const write = (name, lines, mode) => writeFileSync(join(outdir, name), `${lines.join('\n')}\n`, { mode });
  const exported = chunks.find(({ fileName }) => fileName === 'index.cjs').exports;
  write('cli.js', ['#!/usr/bin/env node', IMPORT_LOADER, 'codeCache.saveAtExit();', "load('./cli.cjs');"], 0o755);
  write('action.js', [IMPORT_LOADER, "load('./action.cjs');"]);
  write('index.js', [IMPORT_LOADER, `export const { ${exported.join(', ')} } = load('./index.cjs');`]);
  for (const { fileName } of chunks.filter((chunk) => chunk.fileName.endsWith('.worker.cjs'))) {
    write(fileName.replace('.worker.', '.thread.'), [`require('./loader.cjs').load('./${fileName}');`]);
  }
}
