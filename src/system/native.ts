import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import manifest from '../../package.json' with { type: 'json' };
import { messageOf, SlipwayError } from './errors.ts';
import { NativeLock, usesMusl } from './native-lock.ts';
import { unpackPackages } from './packages.ts';
import { realPath } from './paths.ts';

/** A package that holds machine code, and so cannot be bundled. */
export type NativeName = keyof typeof manifest.dependencies;

export const NATIVE_NAMES = Object.keys(manifest.dependencies) as NativeName[];

/** Loads a native package. If this copy of Slipway came without it, it is installed, by way of the folder `archives`. */
export function loadNative<Module>(name: NativeName, archives: string): Module {
  return createRequire(import.meta.url)(nativeResolver(name, archives)(name)) as Module;
}

/** Finds files as a native package itself would. If it must be installed, its dependency `part` may be enough. */
export function nativeResolver(name: NativeName, archives: string, part?: string): (request: string) => string {
  const dir = join(modulesWith(name) ?? install(name, archives, part), name);
  return createRequire(join(realPath(dir) ?? dir, 'package.json')).resolve;
}

export function isInstalled(name: NativeName): boolean {
  return modulesWith(name) !== undefined;
}

function modulesWith(name: NativeName): string | undefined {
  // Another version, such as the site's own, could give other bytes for the same cache key.
  const nearby = createRequire(import.meta.url)
    .resolve.paths(name)
    ?.find((modules) => holdsPinnedVersion(modules, name));
  return (
    nearby ??
    placesFor(new NativeLock(name))
      .map((place) => join(place, 'node_modules'))
      .find(existsSync)
  );
}

function holdsPinnedVersion(modules: string, name: NativeName): boolean {
  const file = join(modules, name, 'package.json');
  // An alias is pinned as `npm:PACKAGE@VERSION`.
  const pinned = manifest.dependencies[name].split('@').at(-1);
  return existsSync(file) && JSON.parse(readFileSync(file, 'utf8')).version === pinned;
}

/** Container jobs share their runner's tool cache, so Alpine's C library needs a folder of its own. */
function placesFor({ id }: NativeLock): string[] {
  const folder = `${id}-${process.platform}${usesMusl() ? 'musl' : ''}-${process.arch}`;
  return toolCaches().map((cache) => join(cache, 'slipway', folder));
}

/** Gives a `node_modules` in the tool cache. It appears whole, by a rename, or not at all. */
function install(name: NativeName, archives: string, part: string | undefined): string {
  const lock = new NativeLock(name);
  const places = placesFor(lock);
  const dir = places.find((place) => canWriteIn(dirname(place)));
  if (!dir) throw installError(name, places.map(dirname).join(' or '), 'no folder for it can be written');
  let draft: string | undefined;
  try {
    draft = mkdtempSync(`${dir}.draft-`);
    unpackPackages(name, lock.packages(part), draft, join(archives, basename(dir)));
    chmodSync(draft, 0o755);
    renameSync(draft, dir);
  } catch (error) {
    // The loser of a race finds the winner's folder in its way, and uses it.
    if (!existsSync(dir)) throw installError(name, dirname(dir), error);
  } finally {
    if (draft) rmSync(draft, { recursive: true, force: true });
  }
  return join(dir, 'node_modules');
}

/** Best first. A container job's user may be unable to write to the runner's tool cache. */
function toolCaches(): string[] {
  const { RUNNER_TOOL_CACHE, RUNNER_TEMP, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const userCache = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
  const besideSlipway = fileURLToPath(new URL('../.slipway', import.meta.url));
  return [RUNNER_TOOL_CACHE, userCache, RUNNER_TEMP, besideSlipway].flatMap((dir) => (dir ? resolve(dir) : []));
}

function canWriteIn(dir: string): boolean {
  try {
    mkdirSync(dir, { recursive: true });
    accessSync(dir, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function installError(name: NativeName, dir: string, cause: unknown): SlipwayError {
  return new SlipwayError(`this site needs ${name}, which could not be installed: ${messageOf(cause)}`, {
    hint: `Slipway installs it once, with npm, into ${dir}. That needs npm and a way to its registry; set npm_config_registry for a mirror.`,
    cause,
  });
}
