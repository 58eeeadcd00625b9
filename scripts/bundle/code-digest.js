// Names the bundle by its code, so that a cached result is never taken for one that other code would have made.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export function writeCodeDigest(outdir) {
  const hash = createHash('sha256');
  const code = readdirSync(outdir).filter((name) => /\.(c?js|lock\.json)$/.test(name));
  for (const name of code.sort()) hash.update(readFileSync(join(outdir, name)));
  writeFileSync(join(outdir, 'code-digest.txt'), hash.digest('hex'));
}
