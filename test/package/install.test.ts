import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { type RunOptions, run } from '../support/command.ts';
import { startRegistry } from '../support/registry.ts';
import { listFiles, tempDir, writeFiles } from '../support/site.ts';
import { folderBucket } from '../support/small-site.ts';

async function succeed(program: string, args: string[], options: RunOptions) {
  const { status, stdout, output } = await run(program, args, options);
  expect(status, `${program} ${args.join(' ')}\n${output}`).toBe(0);
  return stdout;
}

/** A repository in another folder, with a fresh dist/ committed, as a release has. */
async function release() {
  const cwd = tempDir();
  const names = [
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    '.gitignore',
    'LICENSE',
    'src',
    'scripts',
    'examples',
  ];
  for (const name of names) cpSync(name, join(cwd, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'), 'junction');
  await succeed(process.execPath, ['scripts/bundle.js'], { cwd });
  const git = (...args: string[]) =>
    succeed('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args], { cwd });
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '-m', 'Release');
  return cwd;
}

const CONSUMER = `
import { build, deploy, plan, publish, type Report, SlipwayError } from 'slipway';
const options = { source: 'site', bucket: 'file://./bucket', maxDeletes: 10 };
const dir: string = (await build(options)).publishDir;
const keys: string[] = (await plan(options)).uploads.map(({ key }) => key);
const { outcome } = await deploy(options);
const report: Report = await publish(options);
// @ts-expect-error: no such choice
const wrong = () => deploy({ onMaxDeletes: 'ignore' });
const failure = await build({ source: 'nowhere' }).catch((error: unknown) => error instanceof SlipwayError && error.exitCode);
console.log(JSON.stringify([dir.endsWith('public'), keys.includes('index.html'), outcome, report.deploy?.plan.uploads, failure]));
`;

test('the package works when installed from a tarball and from git', { timeout: 400_000 }, async () => {
  const repository = await release();
  const dist = listFiles(join(repository, 'dist'));
  const locks = dist.filter((name) => name.endsWith('.lock.json')).map((name) => join(repository, 'dist', name));
  const registry = await startRegistry(locks, tempDir());
  onTestFinished(registry.close);
  const { env } = registry;

  // A bundle must not tell where it was made, or CI could not compare it with the committed one.
  const texts = dist.map((name) => readFileSync(join(repository, 'dist', name), 'utf8'));
  expect(
    dist.filter((_, index) => [repository, process.cwd()].some((dir) => texts[index].includes(`${dir}/`))),
  ).toEqual([]);
  expect(texts[dist.indexOf('NOTICES.txt')]).toMatch(/^nunjucks \d.*BSD[\s\S]*Redistribution/m);
  expect(JSON.parse(texts[dist.indexOf('slipway.schema.json')]).properties).toHaveProperty('deployment');

  const start = () => succeed('npm', ['start'], { cwd: repository, env });
  expect(await start()).toMatch(/\+ index.html[\s\S]*Deployed: \d+ added/);
  expect(await start()).toContain('No changes');

  const tarball = join(repository, (await succeed('npm', ['pack', '--silent'], { cwd: repository, env })).trim());
  const install = async (source: string) => {
    const cwd = writeFiles(tempDir(), { 'package.json': '{ "type": "module" }' });
    await succeed('npm', ['install', '--no-audit', '--allow-git=all', source], { cwd, env });
    expect(existsSync(join(cwd, 'node_modules/slipway/src'))).toBe(false);
    expect(listFiles(join(cwd, 'node_modules/slipway/dist'))).toEqual(dist);

    const bucket = folderBucket();
    const slipway = (...args: string[]) => succeed(join(cwd, 'node_modules/.bin/slipway'), args, { cwd, env });
    await slipway('new', 'site', 'site');
    await slipway('publish', '--source', 'site', '--bucket', bucket.url);
    expect(bucket.keys()).toContain('index.html');
    return cwd;
  };
  await install(`git+${pathToFileURL(repository)}`);
  const cwd = writeFiles(await install(tarball), { 'use.ts': CONSUMER });

  // The declarations must stand alone, with neither Node's types nor those of our own dependencies.
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
  await succeed(process.execPath, [resolve('node_modules/typescript/bin/tsc'), ...flags, 'use.ts'], { cwd });
  const printed = await succeed(process.execPath, ['use.js'], { cwd, env });
  expect(JSON.parse(printed)).toEqual([true, true, 'deployed', [], 2]);
});
