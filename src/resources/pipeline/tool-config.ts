import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import type { ResourceServices } from '../services.ts';

/** A tool's config file: mounted into `assets/_jsconfig`, or at the top of the site, or else of a theme. */
export function findToolConfig({ config, sources }: ResourceServices, ...names: readonly string[]): string | undefined {
  const mounted = names.flatMap((name) => sources.find('assets', `_jsconfig/${name}`)?.filename ?? []);
  const onDisk = config.modules.flatMap(({ dir }) => names.map((name) => (isAbsolute(name) ? name : join(dir, name))));
  return mounted[0] ?? onDisk.find(existsSync);
}
