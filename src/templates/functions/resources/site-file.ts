import { join } from 'node:path';
import { SlipwayError } from '../../../core/errors.ts';
import { isFile, isWithin, realPath } from '../../../core/paths.ts';
import type { RenderContext } from '../../types.ts';

/** The name of a file below the site's folder or its content. */
export function siteFile({ site }: RenderContext, path: string): string {
  const { config, sources } = site.project;
  const real = realPath(join(config.rootDir, path));
  if (real !== undefined && isFile(real) && isWithin(realPath(config.rootDir) ?? config.rootDir, real)) return real;
  const inContent = sources.find('content', path.replace(/^\//, ''));
  if (inContent === undefined) throw new SlipwayError(`the site has no file "${path}"`);
  return inContent.filename;
}
