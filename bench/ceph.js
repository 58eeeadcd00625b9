import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Agent, createServer, request } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { paginateListObjectsV2, S3 } from '@aws-sdk/client-s3';
import { checkSameNames, filesIn } from './agree.js';

const SCRIPT = fileURLToPath(new URL('../scripts/ceph-s3', import.meta.url));
export const ADDED_LATENCY_MS = 30;
const CHECKED_AT_ONCE = 16;

/** An empty Ceph on loopback, which the contenders reach through a proxy that delays each request. */
export async function startCeph(dir, port) {
  const printed = execFileSync(SCRIPT, ['start', dir, String(port)], { encoding: 'utf8' });
  const variables = [...printed.matchAll(/^export (\w+)=(.*)$/gm)].map(([, name, value]) => [name, value]);
  const { AWS_ENDPOINT_URL: direct, ...env } = Object.fromEntries(variables);
  const requests = new Map();
  const proxy = await startDelayingProxy(direct, (bucket) => requests.set(bucket, (requests.get(bucket) ?? 0) + 1));
  const endpoint = `http://127.0.0.1:${proxy.address().port}`;
  const credentials = { accessKeyId: env.AWS_ACCESS_KEY_ID, secretAccessKey: env.AWS_SECRET_ACCESS_KEY };
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
  const client = new S3({ endpoint: direct, region: env.AWS_REGION, forcePathStyle: true, credentials });
  let buckets = 0;
  return {
    env,
    endpoint,
    async createBucket() {
      const name = `bench-${buckets++}`;
      await client.createBucket({ Bucket: name });
      const url = `s3://${name}?region=${env.AWS_REGION}&endpoint=${endpoint}&use_path_style=true`;
      return {
        name,
        url,
        requests: () => requests.get(name) ?? 0,
        checkHolds: (folder) => checkHolds(client, name, folder),
      };
    },
    stop() {
      client.destroy();
      proxy.close().closeAllConnections();
      execFileSync(SCRIPT, ['stop', dir]);
    },
  };
}

async function startDelayingProxy(upstream, onRequest) {
  const agent = new Agent({ keepAlive: true });
  const server = createServer((incoming, outgoing) => {
    onRequest(incoming.url.split(/[/?]/)[1]);
    const { expect: _, ...headers } = incoming.headers;
    const forward = () => {
      const sent = request(upstream, { path: incoming.url, method: incoming.method, headers, agent }, (reply) => {
        reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers));
      });
      incoming.pipe(sent.on('error', () => outgoing.destroy()));
    };
    setTimeout(forward, ADDED_LATENCY_MS);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** Throws unless the bucket serves exactly the folder's files. */
async function checkHolds(client, Bucket, folder) {
  const keys = [];
  for await (const { Contents = [] } of paginateListObjectsV2({ client }, { Bucket })) {
    keys.push(...Contents.map(({ Key }) => Key).filter((key) => !key.startsWith('.slipway/')));
  }
  checkSameNames(filesIn(folder), keys, Bucket);
  const check = async (Key) => {
    const { Body, ContentEncoding } = await client.getObject({ Bucket, Key });
    const stored = await Body.transformToByteArray();
    const served = ContentEncoding === 'gzip' ? gunzipSync(stored) : stored;
    if (!readFileSync(join(folder, Key)).equals(served)) throw new Error(`${Bucket} holds other bytes for ${Key}`);
  };
  for (let at = 0; at < keys.length; at += CHECKED_AT_ONCE)
    await Promise.all(keys.slice(at, at + CHECKED_AT_ONCE).map(check));
  return keys.length;
}
