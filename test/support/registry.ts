import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { listen } from './http.ts';

function pack(dir: string) {
  const args = ['-cf', '-', '--exclude=node_modules', '-C', dirname(dir), basename(dir)];
  const tarball = execFileSync('tar', args, { maxBuffer: 2 ** 28 });
  return { tarball, integrity: `sha512-${createHash('sha512').update(tarball).digest('base64')}` };
}

/** An npm registry that serves this checkout's copies of the packages in some lockfiles. */
export async function startRegistry(lockfiles: string[], cacheDir: string) {
  const packages = new Map<
    string,
    { manifest: { name: string; version: string }; tarball: Buffer; integrity: string }
  >();
  for (const file of lockfiles) {
    for (const path of Object.keys(JSON.parse(readFileSync(file, 'utf8')).packages)) {
      if (!path || !existsSync(path)) continue;
      const manifest = JSON.parse(readFileSync(join(path, 'package.json'), 'utf8'));
      const twin = [...packages.values()].find(
        (it) => it.manifest.name === manifest.name && it.manifest.version === manifest.version,
      );
      packages.set(path, twin ?? { manifest, ...pack(path) });
    }
  }

  const downloads: string[] = [];
  const server = await listen((request, response) => {
    const [name, file] = decodeURIComponent(request.url ?? '')
      .slice(1)
      .split('/-/');
    const releases = [...packages.values()].filter(({ manifest }) => manifest.name === name);
    if (releases.length === 0) return response.writeHead(404).end('{}');
    if (file) {
      downloads.push(name);
      return response.end(releases.find(({ manifest }) => file === `${manifest.version}.tgz`)?.tarball);
    }
    const versions = {};
    for (const { manifest, integrity } of releases) {
      const tarball = `${server.endpoint}/${name}/-/${manifest.version}.tgz`;
      versions[manifest.version] = { ...manifest, dist: { tarball, integrity } };
    }
    return response.setHeader('content-type', 'application/json').end(JSON.stringify({ name, versions }));
  });

  return {
    ...server,
    downloads,
    env: {
      npm_config_registry: server.endpoint,
      npm_config_cache: cacheDir,
      npm_config_userconfig: join(cacheDir, 'npmrc'),
      npm_config_fetch_retries: '0',
      npm_config_update_notifier: 'false',
    },
    /** These tarballs are packed here, so their hashes differ from the published ones. This makes lockfiles take them. */
    vouch() {
      for (const file of lockfiles) {
        const lock = JSON.parse(readFileSync(file, 'utf8'));
        for (const [path, entry] of Object.entries<{ integrity?: string }>(lock.packages)) {
          entry.integrity = packages.get(path)?.integrity ?? entry.integrity;
        }
        writeFileSync(file, JSON.stringify(lock));
      }
    },
  };
}
