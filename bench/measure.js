import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

/** Runs a whole process under GNU time. Memory is the peak of its largest process. */
export async function measure({ command, cwd, env }, workDir) {
  const usage = join(workDir, 'usage.txt');
  const started = performance.now();
  const child = spawn('/usr/bin/time', ['-o', usage, '-f', '%U %S %M', ...command], {
    cwd,
    // No credentials, proxy or CI variables of this machine reach the contenders.
    env: { PATH: process.env.PATH, HOME: workDir, LANG: 'C.UTF-8', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} ended with ${status}:\n${(stdout + stderr).slice(-2000)}`);
  const [user, system, kilobytes] = readFileSync(usage, 'utf8').split(' ').map(Number);
  return { seconds, cpuSeconds: user + system, megabytes: (kilobytes * 1024) / 1e6 };
}

/** A contender on trial, and the same as a CI job runs it: with no bytecode from the run before. */
export function alsoAsInCi(contender) {
  const prepare = async (run) => {
    const job = await contender.prepare(run);
    return { ...job, env: { ...job.env, NODE_DISABLE_COMPILE_CACHE: '1' } };
  };
  return [contender, { name: `${contender.name}, no bytecode kept`, prepare, onTrial: true }];
}

/** The contenders take turns, so that a machine that speeds up or slows down treats them alike. */
export async function race(contenders, runs, workDir) {
  const samples = contenders.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, contender] of contenders.entries()) {
      samples[index].push(await measure(await contender.prepare(run), workDir));
    }
  }
  return contenders.map(({ name, aside = false, onTrial = false }, index) => {
    const of = (field) => samples[index].map((sample) => sample[field]);
    const [seconds, cpuSeconds, megabytes] = ['seconds', 'cpuSeconds', 'megabytes'].map((field) => median(of(field)));
    return { name, aside, onTrial: onTrial || index === 0, seconds, cpuSeconds, megabytes, allSeconds: of('seconds') };
  });
}

/** Starts counting the share of wanted processor time that a virtual machine's host gives to others. */
export function watchStolenShare() {
  const read = () => {
    const [user, nice, system, , , irq, softIrq, stolen] = readFileSync('/proc/stat', 'utf8').match(/\d+/g).map(Number);
    return { stolen, wanted: user + nice + system + irq + softIrq + stolen };
  };
  const start = read();
  return () => {
    const end = read();
    return (end.stolen - start.stolen) / (end.wanted - start.wanted);
  };
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
