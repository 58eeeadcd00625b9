import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { unescape as percentDecode } from 'node:querystring';
import type { Duplex } from 'node:stream';
import tls from 'node:tls';
import { messageOf } from './errors.ts';
import { hostOf, namesProxy, PROXY_FAULT, portOf, proxyFor } from './proxy.ts';

declare module 'http' {
  interface Agent {
    /** What a new request calls, before its head is written. */
    addRequest(request: ClientRequest, options: ClientRequestArgs): void;
  }
}

type OnSocket = (error: Error | null, socket: Duplex) => void;

const KEEP_ALIVE = { keepAlive: true };
const WANTS_PASSWORD = 407;

/** The connections of one client. Each goes through the proxy that the environment names for its destination. */
export class Agents {
  readonly http = namesProxy() ? new ForwardingAgent(KEEP_ALIVE) : new http.Agent(KEEP_ALIVE);
  readonly https = namesProxy() ? new TunnellingAgent(KEEP_ALIVE) : new https.Agent(KEEP_ALIVE);

  readonly of = (url: URL | string): http.Agent => (String(url).startsWith('https:') ? this.https : this.http);

  /** Sends a request to the URL's origin. Its path is taken as it is, with any dots and doubled slashes. */
  request(url: URL, options: http.RequestOptions, body?: Buffer): Promise<http.IncomingMessage> {
    const [client, agent] = url.protocol === 'https:' ? [https, this.https] : [http, this.http];
    const host = url.hostname.replace(/^\[|\]$/g, '');
    return new Promise((resolve, reject) => {
      client
        .request({ ...options, host, port: portOf(url), agent }, resolve)
        .on('error', reject)
        .end(body);
    });
  }

  /** Ends every request that is still running. */
  destroy(): void {
    this.http.destroy();
    this.https.destroy();
  }
}

/** Plain HTTP is handed to the proxy with its whole URL, since many proxies tunnel only to port 443. */
class ForwardingAgent extends http.Agent {
  private readonly toProxy = new Set<net.Socket>();

  override destroy(): void {
    for (const socket of this.toProxy) socket.destroy();
    super.destroy();
  }

  override addRequest(request: http.ClientRequest, options: http.ClientRequestArgs): void {
    const destination = destinationOf('http:', options);
    const proxy = proxyFor(destination);
    if (proxy) {
      request.path = destination.origin + request.path;
      for (const [name, value] of Object.entries(credentialsOf(proxy))) request.setHeader(name, value);
      request.prependOnceListener('response', ({ statusCode }) => {
        if (statusCode === WANTS_PASSWORD) request.emit('error', refusal(proxy, destination, statusCode));
      });
    }
    super.addRequest(request, options);
  }

  override createConnection(options: http.ClientRequestArgs, done: OnSocket): Duplex | null | undefined {
    const proxy = proxyFor(destinationOf('http:', options));
    return proxy ? handOver(reach(proxy, this.toProxy), done) : super.createConnection(options, done);
  }
}

/** https-proxy-agent would pass a proxy's refusal off as the server's reply, and cannot end a CONNECT that hangs. */
class TunnellingAgent extends https.Agent {
  private readonly toProxy = new Set<net.Socket>();

  override destroy(): void {
    for (const socket of this.toProxy) socket.destroy();
    super.destroy();
  }

  override createConnection(options: https.RequestOptions, done: OnSocket): Duplex | null | undefined {
    const destination = destinationOf('https:', options);
    const proxy = proxyFor(destination);
    if (!proxy) return super.createConnection(options, done);
    const secured = reach(proxy, this.toProxy).then(async (socket) => {
      await openTunnel(socket, proxy, destination);
      const tunnel = tls.connect({ socket, host: hostOf(destination), servername: options.servername });
      // Node 24 drops a socket that has bytes waiting, as one does in mid-handshake.
      await once(tunnel, 'secureConnect');
      return tunnel;
    });
    return handOver(secured, done);
  }
}

function destinationOf(protocol: string, { host, port }: http.ClientRequestArgs): URL {
  return new URL(`${protocol}//${host?.includes(':') ? `[${host}]` : host}:${port}`);
}

function credentialsOf({ username, password }: URL): Record<string, string> {
  const pair = Buffer.from(`${percentDecode(username)}:${percentDecode(password)}`);
  return username || password ? { 'proxy-authorization': `Basic ${pair.toString('base64')}` } : {};
}

function handOver(connecting: Promise<Duplex>, done: OnSocket): undefined {
  // Node's types ask for a socket even with an error.
  connecting.then((socket) => done(null, socket), done as (error: Error) => void);
}

/** The socket is noted, since an agent knows only of those that are ready for a request. */
async function reach(proxy: URL, sockets: Set<net.Socket>): Promise<net.Socket> {
  const address = { host: hostOf(proxy), port: portOf(proxy), noDelay: true };
  const isSecure = proxy.protocol === 'https:';
  const servername = net.isIP(address.host) ? undefined : address.host;
  const socket = isSecure ? tls.connect({ ...address, servername }) : net.connect(address);
  sockets.add(socket.once('close', () => sockets.delete(socket)));
  await once(socket, isSecure ? 'secureConnect' : 'connect').catch((error: NodeJS.ErrnoException) => {
    throw failure(`the proxy ${proxy.host} cannot be reached: ${messageOf(error) || error.code}`, error.code);
  });
  return socket;
}

async function openTunnel(socket: net.Socket, proxy: URL, destination: URL): Promise<void> {
  const path = `${destination.hostname}:${portOf(destination)}`;
  const headers = { host: path, connection: 'keep-alive', ...credentialsOf(proxy) };
  const request = http.request({ method: 'CONNECT', path, headers, createConnection: () => socket }).end();
  const [{ statusCode = 0 }] = (await once(request, 'connect')) as [http.IncomingMessage];
  if (statusCode < 300) return;
  socket.destroy();
  throw refusal(proxy, destination, statusCode);
}

function refusal(proxy: URL, destination: URL, status: number): Error {
  const advice = status === WANTS_PASSWORD ? ': it wants a user and password, or other ones' : '';
  const code = status >= 500 ? 'EHOSTUNREACH' : PROXY_FAULT;
  return failure(`the proxy ${proxy.host} answered ${status} when asked for ${destination.host}${advice}`, code);
}

function failure(message: string, code: string | undefined): Error {
  return Object.assign(new Error(message), { code });
}
