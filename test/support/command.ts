import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { text } from 'node:stream/consumers';

export type Env = Record<string, string | undefined>;

export interface RunOptions {
  cwd?: string;
  env?: Env;
  input?: string;
}

const KEPT_VARIABLES = /^(PATH|HOME|TMPDIR|TEMP|SYSTEMROOT|AWS_EC2_METADATA_DISABLED|METADATA_SERVER_DETECTION)$/i;

/** Runs a program without this machine's credentials, or the variables of a CI system that runs the tests. */
export async function run(program: string, args: string[], { cwd, env, input = '' }: RunOptions = {}) {
  const kept = Object.entries(process.env).filter(([name]) => KEPT_VARIABLES.test(name));
  const noProfile = { AWS_SHARED_CREDENTIALS_FILE: '/dev/null', AWS_CONFIG_FILE: '/dev/null' };
  const child = spawn(program, args, { cwd, env: { ...Object.fromEntries(kept), ...noProfile, ...env } });
  child.stdin.on('error', () => {}).end(input);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { status: status as number, stdout, stderr, output: stdout + stderr };
}

/** Runs the freshly bundled command. */
export function slipway(args: string[], options: RunOptions = {}) {
  return run(process.execPath, [resolve('.build/cli.js'), ...args], options);
}
