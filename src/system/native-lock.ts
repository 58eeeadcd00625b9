import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import type { NativeName } from './native.ts';
import type { Pinned } from './packages.ts';

interface LockEntry {
  /** Set for an alias. */
  readonly name?: string;
  readonly version: string;
  readonly integrity: string;
  readonly os?: readonly string[];
  readonly cpu?: readonly string[];
  readonly libc?: readonly string[];
  readonly dependencies?: object;
  readonly optionalDependencies?: object;
}

/** The bundle's lockfile for one native package. */
export class NativeLock {
  /** Changes with any version in it. */
  readonly id: string;
  private readonly text: string;

  constructor(private readonly name: NativeName) {
    this.text = readFileSync(new URL(`./${name}.lock.json`, import.meta.url), 'utf8');
    this.id = `${name}-${createHash('sha256').update(this.text).digest('hex').slice(0, 12)}`;
  }

  /** What this machine needs of it. If the package has a dependency called `part`, that one is enough. */
  packages(part?: string): Pinned[] {
    const entries: Record<string, LockEntry> = JSON.parse(this.text).packages;
    const find = (name: string, from: string): string | undefined => {
      const path = `${from}/node_modules/${name}`.replace(/^\//, '');
      if (path in entries) return path;
      return from === '' ? undefined : find(name, from.slice(0, Math.max(0, from.lastIndexOf('/node_modules/'))));
    };
    const root = `node_modules/${this.name}`;
    const paths = new Set([(part && find(part, root)) || root]);
    const pinned: Pinned[] = [];
    for (const path of paths) {
      const entry = entries[path];
      if (entry === undefined || !suitsThisMachine(entry)) continue;
      const name = entry.name ?? path.split('node_modules/').at(-1);
      pinned.push({ path, spec: `${name}@${entry.version}`, integrity: entry.integrity });
      for (const needed of Object.keys({ ...entry.dependencies, ...entry.optionalDependencies }))
        paths.add(find(needed, path) ?? root);
    }
    return pinned;
  }
}

/** Alpine's C library, which needs other binaries. */
export function usesMusl(): boolean {
  if (process.platform !== 'linux') return false;
  const maps = '/proc/self/maps';
  return existsSync(maps) ? readFileSync(maps, 'latin1').includes('/ld-musl-') : existsSync('/etc/alpine-release');
}

function suitsThisMachine({ os, cpu, libc }: LockEntry): boolean {
  const allows = (list: readonly string[] | undefined, ours: string): boolean =>
    list === undefined || list.includes(ours) || list.every((item) => item.startsWith('!') && item !== `!${ours}`);
  const hasLibc = (): boolean => libc === undefined || allows(libc, usesMusl() ? 'musl' : 'glibc');
  return allows(os, process.platform) && allows(cpu, process.arch) && hasLibc();
}
