// Cuts package-lock.json into one lockfile for each native package, so that a site installs only what it needs.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export function writeNativeLocks(names, outdir) {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  for (const name of names) {
    const root = { name: `slipway-${name}`, dependencies: { [name]: packages[''].dependencies[name] } };
    const entries = [...closure(packages, `node_modules/${name}`)].sort().map((path) => [path, pinned(packages, path)]);
    const lock = { name: root.name, lockfileVersion: 3, packages: { '': root, ...Object.fromEntries(entries) } };
    writeFileSync(join(outdir, `${name}.lock.json`), `${JSON.stringify(lock, null, 1)}\n`);
  }
}

/** The paths of a package and of everything that it needs on any platform. */
function closure(packages, path, found = new Set()) {
  if (found.has(path)) return found;
  found.add(path);
  const { dependencies, optionalDependencies } = packages[path];
  for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
    closure(packages, resolveFrom(packages, path, name), found);
  }
  return found;
}

function resolveFrom(packages, from, name) {
  const path = from ? `${from}/node_modules/${name}` : `node_modules/${name}`;
  if (packages[path]) return path;
  if (!from) throw new Error(`package-lock.json lacks ${name}`);
  return resolveFrom(packages, from.slice(0, Math.max(0, from.lastIndexOf('/node_modules/'))), name);
}

/** An entry with its hash and without a registry address, so that the user's own registry serves it. */
function pinned(packages, path) {
  const { resolved, funding, dev, devOptional, peer, ...entry } = packages[path];
  if (!entry.integrity) throw new Error(`package-lock.json has no integrity hash for ${path}`);
  return entry;
}
