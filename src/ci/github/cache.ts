import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { Worker } from 'node:worker_threads';
import { pathFrom } from '../../report/text.ts';
import { messageOf } from '../../system/errors.ts';
import { workerUrl } from '../../system/lazy.ts';
import type { Logger } from '../../system/log.ts';
import type { FolderCache } from '../types.ts';
import type { CacheProgress, CacheTask } from './cache.worker.ts';
import { readPayload } from './event.ts';

const KEY_PREFIX = 'slipway-v1-';
/** The toolkit would wait a quarter of an hour for a service that does not answer, and for ever for an upload. */
const LOOKUP_SECONDS = 20;
const TRANSFER_SECONDS = 900;

interface Outcome {
  done: boolean;
  timedOut: boolean;
  readonly faults: string[];
}

/** GitHub's cache service. The runner lends it only to actions, not to `run:` steps. */
export function githubCache(dir: string, variant: string, log: Logger): FolderCache | undefined {
  const { ACTIONS_RESULTS_URL, ACTIONS_CACHE_URL, ACTIONS_CACHE_MODE = '' } = process.env;
  if (!ACTIONS_RESULTS_URL && !ACTIONS_CACHE_URL) return undefined;

  // The service matches entries by this string too, so it must not hold the runner's own folder. It is a glob.
  const path = pathFrom(process.cwd(), dir).replace(/[*?[]/g, '[$&]');
  const prefix = `${KEY_PREFIX}${createHash('sha256').update(variant).digest('hex').slice(0, 12)}-`;
  // Entries never change and the newest wins. A key made from the contents could not become the newest a second time.
  const entry = { path, key: prefix + randomUUID(), fallbacks: [prefix, KEY_PREFIX] };
  let maySave = !/^(none|read)$/i.test(ACTIONS_CACHE_MODE.trim()) && !feedsProduction();

  const attempt = async (action: CacheTask['action']): Promise<boolean> => {
    const { done, timedOut, faults } = await inWorker({ action, ...entry });
    // A restore that ends without a fault is a miss.
    if (!done && (faults.length > 0 || action === 'save')) {
      const why = faults.join(' ') || 'The service did not take it.';
      log.warn(`The image cache could not be ${action}d, which costs only time. ${why}`);
    }
    if (timedOut) maySave = false;
    return done;
  };
  return {
    restore: () => attempt('restore'),
    async save() {
      if (maySave && existsSync(dir)) await attempt('save');
    },
  };
}

/**
 * GitHub keeps what a `pull_request` run saves from every branch. These events build a pull request too, but save in
 * the default branch's name, where a deploy would take the entries on trust.
 */
function feedsProduction(): boolean {
  const { GITHUB_EVENT_NAME: name } = process.env;
  if (name === 'pull_request_target' || name === 'issue_comment') return true;
  return name === 'workflow_run' && /^(pull_request|merge_group)/.test(readPayload().workflow_run?.event ?? '');
}

/** In a thread of its own the toolkit can be stopped, and its large SDK loads on another core. */
async function inWorker(task: CacheTask): Promise<Outcome> {
  const outcome: Outcome = { done: false, timedOut: false, faults: [] };
  const worker = new Worker(workerUrl('cache'), { workerData: task, env: toolkitEnvironment(), stdout: true });
  let deadline: NodeJS.Timeout | undefined;
  const allow = (seconds: number): void => {
    clearTimeout(deadline);
    deadline = setTimeout(() => {
      outcome.timedOut = true;
      outcome.faults.push(`There was no answer after ${seconds} seconds.`);
      void worker.terminate();
    }, seconds * 1000);
  };
  worker.on('message', (progress: CacheProgress) => {
    if (progress === 'done') outcome.done = true;
    else allow(progress === 'looking' ? LOOKUP_SECONDS : TRANSFER_SECONDS);
  });
  const exited = once(worker, 'exit').catch((error) => outcome.faults.push(messageOf(error)));
  await relayCommands(worker.stdout, (annotation) => outcome.faults.push(annotation));
  await exited;
  clearTimeout(deadline);
  return outcome;
}

/** The toolkit throws nothing: it annotates the run, even with errors. Only the kind of a command is read. */
async function relayCommands(input: Readable, onAnnotation: (message: string) => void): Promise<void> {
  for await (const line of createInterface({ input })) {
    const [, command, message = ''] = /^::([\w-]+)::(.*)/.exec(line) ?? [];
    if (command === 'error' || command === 'warning') onAnnotation(message);
    // The runner reads commands on both streams, and this one never holds JSON.
    if (command === 'add-mask' || (command === 'debug' && process.env.RUNNER_DEBUG === '1')) {
      process.stderr.write(`${line}\n`);
    }
  }
}

function toolkitEnvironment(): NodeJS.ProcessEnv {
  const { env } = process;
  // A thread's copy minds letter case, even on Windows, which has Path and ProgramFiles. The toolkit asks in capitals.
  const inCapitals = Object.fromEntries(Object.entries(env).map(([name, value]) => [name.toUpperCase(), value]));
  return { ACTIONS_CACHE_SERVICE_V2: resultsServiceHasCache(env) ? 'true' : '', ...inCapitals, ...env };
}

/**
 * GitHub's runner does not tell a container step that the cache has moved to the results service. Under act, that
 * address is a local server for artifacts, and the cache has a server of its own.
 */
function resultsServiceHasCache({
  ACTIONS_RESULTS_URL: results,
  ACTIONS_CACHE_URL: cache,
}: NodeJS.ProcessEnv): boolean {
  return Boolean(results && (!cache || cache.startsWith(results) || results.startsWith('https:')));
}
