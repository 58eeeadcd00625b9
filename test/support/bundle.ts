import { execFileSync } from 'node:child_process';

export default function bundleSource() {
  execFileSync(process.execPath, ['scripts/bundle.js', '--outdir', '.build', '--debug'], { stdio: 'inherit' });
}
