import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { type Env, run } from './command.ts';
import { startCacheService, startGitHub } from './forges.ts';
import { startRegistry } from './registry.ts';
import { type Files, tempDir, writeFiles } from './site.ts';

export interface Step {
  files?: Files;
  inputs?: Record<string, string>;
  event?: string;
  payload?: object;
  env?: Env;
}

export const COMMIT = 'c0ffee0'.padEnd(40, '1');
export const HEAD_COMMIT = 'decade0'.padEnd(40, '2');

const metadata = parse(readFileSync('action.yml', 'utf8'));

export function pullRequest({ action = 'synchronize', from = 'acme/site', event = 'pull_request', number = 7 } = {}) {
  const head = { sha: HEAD_COMMIT, repo: { full_name: from } };
  return { event, payload: { action, pull_request: { number, head, base: { repo: { full_name: 'acme/site' } } } } };
}

/** A copy of the action as a runner downloads it, with no node_modules, and a registry that has some packages. */
export async function bareAction(packages = ['sharp']) {
  const dir = tempDir();
  cpSync('.build', join(dir, 'dist'), { recursive: true });
  cpSync('package.json', join(dir, 'package.json'));
  const registry = await startRegistry(
    packages.map((name) => join(dir, `dist/${name}.lock.json`)),
    tempDir(),
  );
  onTestFinished(registry.close);
  const toolCache = tempDir();
  return {
    main: join(dir, metadata.runs.main),
    registry,
    toolCache,
    env: { ...registry.env, RUNNER_TOOL_CACHE: toolCache },
  };
}

/** Plays GitHub's runner. Each step gets a fresh checkout, and the variables and files that a real one would. */
export async function startRunner(action = { main: join(process.cwd(), '.build/action.js'), env: {} }) {
  const [github, cache] = await Promise.all([startGitHub(), startCacheService()]);
  onTestFinished(async () => void (await Promise.all([github.close(), cache.close()])));

  async function step({ files = {}, inputs = {}, event = 'push', payload = {}, env }: Step) {
    const workspace = writeFiles(tempDir(), files);
    const temp = writeFiles(tempDir(), { event: JSON.stringify(payload), output: '', summary: '' });
    const result = await run(process.env.SLIPWAY_TEST_NODE ?? process.execPath, [action.main], {
      cwd: workspace,
      env: {
        CI: 'true',
        GITHUB_ACTIONS: 'true',
        GITHUB_API_URL: github.endpoint,
        GITHUB_EVENT_NAME: event,
        GITHUB_EVENT_PATH: join(temp, 'event'),
        GITHUB_OUTPUT: join(temp, 'output'),
        GITHUB_REF: 'refs/heads/main',
        GITHUB_REPOSITORY: 'acme/site',
        GITHUB_SHA: COMMIT,
        GITHUB_STEP_SUMMARY: join(temp, 'summary'),
        GITHUB_WORKSPACE: workspace,
        RUNNER_TEMP: temp,
        ...inputVariables(inputs, github.token),
        ...cache.env,
        ...action.env,
        ...env,
      },
    });
    const read = (name: string) => readFileSync(join(temp, name), 'utf8');
    const pairs = [...read('output').matchAll(/^(.+)<<(.+)\n([\s\S]*?)\n\2$/gm)].map(([, name, , value]) => [
      name,
      value,
    ]);
    const outputs: Record<string, string> = Object.fromEntries(pairs);
    const reportPath = outputs['report-path'] ?? '';
    const report = existsSync(reportPath) ? JSON.parse(readFileSync(reportPath, 'utf8')) : undefined;
    const commands = (name: string) => result.stdout.split('\n').filter((line) => line.trim().startsWith(`::${name}`));
    return { ...result, workspace, outputs, report, summary: read('summary'), commands };
  }
  return { github, cache, step };
}

/** A runner sets a variable for every declared input, an empty one if there is no default. */
function inputVariables(inputs: Record<string, string>, token: string) {
  const unknown = Object.keys(inputs).find((name) => !(name in metadata.inputs));
  if (unknown) throw new Error(`action.yml has no input ${unknown}`);
  const variables = Object.entries<{ default?: string }>(metadata.inputs).map(([name, input]) => [
    `INPUT_${name.toUpperCase()}`,
    inputs[name] ?? input.default?.replace(/^\$\{\{ github\.token }}$/, token) ?? '',
  ]);
  return Object.fromEntries(variables);
}
