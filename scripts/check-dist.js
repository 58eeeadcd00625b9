// Fails unless dist/ is what src/ and the lockfile bundle to. The Action runs dist/ as it is committed.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

function contentsOf(dir) {
  const paths = existsSync(dir) ? readdirSync(dir, { recursive: true }) : [];
  const files = paths.filter((path) => statSync(join(dir, path)).isFile());
  return new Map(files.map((path) => [path, readFileSync(join(dir, path))]));
}

const outdir = mkdtempSync(join(tmpdir(), 'slipway-dist-'));
try {
  execFileSync(process.execPath, ['scripts/bundle.js', '--outdir', outdir], { stdio: 'inherit' });
  const [fresh, committed] = [contentsOf(outdir), contentsOf('dist')];
  const paths = [...new Set([...fresh.keys(), ...committed.keys()])];
  const stale = paths.filter((path) => !(committed.has(path) && fresh.get(path)?.equals(committed.get(path))));
  if (stale.length > 0) {
    console.error(
      `dist/ is stale: ${stale.length} files differ, such as ${stale[0]}. Run "npm run bundle" and commit.`,
    );
    process.exitCode = 1;
  } else {
    console.log(`dist/ is current (${paths.length} files).`);
  }
} finally {
  rmSync(outdir, { recursive: true, force: true });
}
