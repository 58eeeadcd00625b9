// Writes the config's JSON Schema, from the same description that checks a config.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

export async function writeSchema(outdir) {
  const { outputFiles } = await build({
    entryPoints: ['src/config/json-schema.ts'],
    bundle: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    write: false,
  });
  const { configJsonSchema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  writeFileSync(join(outdir, 'slipway.schema.json'), `${JSON.stringify(configJsonSchema(), null, 2)}\n`);
}
