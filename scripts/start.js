// Publishes the example to a folder that stands in for a bucket. It runs dist/, so nothing need be installed first.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';

const bucket = '.slipway/bucket';
mkdirSync(bucket, { recursive: true });
const flags = ['--source', 'examples/blog', '--bucket', `file://./${bucket}`, '--invalidateCDN=false'];
const { status } = spawnSync(process.execPath, ['dist/cli.js', 'publish', ...flags, ...process.argv.slice(2)], {
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
