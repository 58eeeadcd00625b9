import { readFileSync } from 'node:fs';
import type { ResourceServices } from './services.ts';

const CALLS_SASS = /\b(?:[tT]oCSS|css\.Sass)\b/;
const CALLS_ESBUILD = /\b(?:[mM]inify|(?:js|css)\.Build|js\.Batch)\b/;

/**
 * With an empty cache, starts the threads of the tools that the layouts name, so that they load while the content is
 * read. A wrong guess costs a little time on another core, and installs nothing.
 */
export function startToolsEarly({ cache, config, sources, sass, esbuild }: ResourceServices): void {
  if (!cache.folder.isEmpty || cache.shared !== undefined) return;
  const layouts = sources.list('layouts').map(({ filename }) => textOf(filename));
  if (layouts.some((text) => CALLS_SASS.test(text))) sass.start();
  if (config.minify.minifyOutput || layouts.some((text) => CALLS_ESBUILD.test(text))) esbuild.start();
}

function textOf(filename: string): string {
  try {
    return readFileSync(filename, 'utf8');
  } catch {
    // It is an error only if a page needs this layout.
    return '';
  }
}
