import { basename } from 'node:path';
import type { MinifyConfig } from '../../config/index.ts';
import { SlipwayError } from '../../system/errors.ts';
import type { Cache } from '../cache/index.ts';
import type { Esbuild } from '../pipeline/esbuild.ts';

/** A script may end up inside a page, where `<!--` can hide its end tag. A new one can only come from a string. */
function withCommentOpenersEscaped(minified: string, source: string): string {
  return source.includes('<!--') ? minified : minified.replaceAll('<!--', '\\x3C!--');
}

/** Minifies scripts and style sheets through esbuild. */
export class CodeMinifier {
  constructor(
    private readonly esbuild: Esbuild,
    private readonly cache: Pick<Cache, 'remember'>,
    private readonly js: MinifyConfig['tdewolff']['js'],
  ) {}

  /** Code that does not parse is an error in `file`, or comes back as it is if there is none. */
  minify(loader: 'js' | 'css', text: string, file: string | undefined): string {
    const { keepVarNames, version } = this.js;
    const options = { keepVarNames, version };
    const outcome = this.cache.remember('minified', [loader, options, text], () =>
      this.esbuild.minify(loader, text, options),
    );
    if (typeof outcome === 'string') return loader === 'js' ? withCommentOpenersEscaped(outcome, text) : outcome;
    if (file === undefined) return text;
    throw new SlipwayError(`cannot minify ${basename(file)}: ${outcome.message}`, {
      location: { ...outcome.location, file },
    });
  }
}
