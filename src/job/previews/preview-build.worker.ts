import { buildSite } from '../../build/index.ts';
import { loadConfig } from '../../config/index.ts';
import type { Logger } from '../../system/log.ts';
import { serveRequests } from '../../system/sync-worker.ts';
import type { BuiltPreview, Message, PreviewOrder } from './meanwhile.ts';

async function build({ options, settings, turn }: PreviewOrder): Promise<BuiltPreview> {
  const messages: Message[] = [];
  const log: Logger = {
    info: (message) => messages.push({ kind: 'info', message }),
    warn: (message, location) => messages.push({ kind: 'warn', message, location }),
    progress() {},
  };
  const waitForTurn = (): void => void Atomics.wait(turn, 0, 0);
  return { result: await buildSite(await loadConfig(options, log), { ...settings, log, waitForTurn }), messages };
}

serveRequests(build);
