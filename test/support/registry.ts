import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { listen } from './http.ts';

/** An npm registry that serves this checkout's copies of the packages in some lockfiles. */
export async function startRegistry(lockfiles: string[], cacheDir: string) {
  const packages = new Map<string, { manifest: { version: string }; tarball: Buffer; integrity: string }>();
  const nameOf = (path: string) => path.split('node_modules/').at(-1) ?? '';
  for (const file of lockfiles) {
    for (const path of Object.keys(JSON.parse(readFileSync(file, 'utf8')).packages)) {
      if (!path || !existsSync(path)) continue;
      const tarball = execFileSync('tar', ['-cf', '-', '-C', dirname(path), basename(path)], { maxBuffer: 2 ** 28 });
      const integrity = `sha512-${createHash('sha512').update(tarball).digest('base64')}`;
      const manifest = JSON.parse(readFileSync(join(path, 'package.json'), 'utf8'));
      packages.set(nameOf(path), { manifest, tarball, integrity });
    }
  }

  const downloads: string[] = [];
  const server = await listen((request, response) => {
    const [name, file] = decodeURIComponent(request.url ?? '')
      .slice(1)
      .split('/-/');
    const found = packages.get(name);
    if (!found) return response.writeHead(404).end('{}');
    if (file) return downloads.push(name) && response.end(found.tarball);
    const { manifest, integrity } = found;
    const dist = { tarball: `${server.endpoint}/${name}/-/package.tgz`, integrity };
    const versions = { [manifest.version]: { ...manifest, dist } };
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
          entry.integrity = packages.get(nameOf(path))?.integrity ?? entry.integrity;
        }
        writeFileSync(file, JSON.stringify(lock));
      }
    },
  };
}
