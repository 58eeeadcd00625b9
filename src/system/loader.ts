// Runs the bundle's chunks. Node's own loaders look each one up several times, and their compile cache holds a
// module as it was before it ran, without its functions.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { CodeCache } from './code-cache.ts';

export const codeCache: CodeCache = new CodeCache();
const loaded = new Map<string, { exports: unknown }>();

/** What a chunk has as `require`. */
export function load(name: string): unknown {
  if (!name.startsWith('./')) return require(name);
  const known = loaded.get(name);
  if (known) return known.exports;

  const filename = join(__dirname, name);
  const source = readFileSync(filename);
  const text = `(function(exports,require,module,__filename,__dirname){${source.toString()}\n})`;
  const script = codeCache.compile(source, (cachedData) => new Script(text, { filename, cachedData }));
  const chunk = { exports: {} };
  loaded.set(name, chunk);
  try {
    script.runInThisContext()(chunk.exports, load, chunk, filename, __dirname);
  } catch (error) {
    loaded.delete(name);
    throw error;
  }
  return chunk.exports;
}
