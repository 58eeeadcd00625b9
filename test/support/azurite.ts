import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { createInterface } from 'node:readline';

export const AZURE_ACCOUNT = 'slipway';
export const AZURE_KEY = Buffer.from('slipway-test-key').toString('base64');

/** Microsoft's emulator of Blob Storage, in memory. */
export async function startAzurite() {
  const main = createRequire(import.meta.url).resolve('azurite/dist/src/blob/main.js');
  const flags = ['--inMemoryPersistence', '--disableTelemetry', '--skipApiVersionCheck', '--silent'];
  const child = spawn(process.execPath, [main, '--blobHost', '127.0.0.1', '--blobPort', '0', ...flags], {
    env: { ...process.env, AZURITE_ACCOUNTS: `${AZURE_ACCOUNT}:${AZURE_KEY}` },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const close = async () => {
    child.kill('SIGKILL');
    await once(child, 'exit');
  };
  for await (const line of createInterface(child.stdout)) {
    const endpoint = /listens on (http:\S+)/.exec(line)?.[1];
    if (endpoint) return { endpoint, close };
  }
  throw new Error('Azurite did not start');
}
