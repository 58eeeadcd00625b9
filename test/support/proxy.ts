import { Agent, request as forward, type IncomingHttpHeaders } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { listen } from './http.ts';

export interface Message {
  headers: IncomingHttpHeaders;
  body: Buffer;
}

export interface Reply extends Message {
  status: number;
}

export interface SeenRequest extends Message {
  method: string;
  /** Decoded, without the query. */
  path: string;
  query: URLSearchParams;
}

/** `reset` drops the connection and `hang` never answers. To do either after the server has acted, `pass` first. */
export type Verdict = Reply | 'reset' | 'hang';
export type Rule = (request: SeenRequest, pass: () => Promise<Reply>) => Verdict | Promise<Verdict>;

export function s3Error(status: number, code: string): Reply {
  const body = Buffer.from(`<Error><Code>${code}</Code><Message>${code}</Message></Error>`);
  return { status, headers: { 'content-type': 'application/xml' }, body };
}

/** Stands between a client and a loopback server, records every request, and lets `rule` answer it. */
export async function startProxy(upstream: string) {
  const agent = new Agent({ keepAlive: true });
  const send = (url: string, { method, headers, body }: SeenRequest) =>
    new Promise<Reply>((resolve, reject) => {
      const { expect: _, ...forwarded } = headers;
      forward(upstream, { path: url, method, headers: forwarded, agent }, (response) => {
        const { statusCode: status = 0, headers } = response;
        buffer(response).then((body) => resolve({ status, headers, body }), reject);
      })
        .on('error', reject)
        .end(body);
    });
  const server = await listen(async (incoming, response) => {
    const { method = '', url = '', headers } = incoming;
    const body = await buffer(incoming).catch(() => undefined);
    if (!body) return;
    const [path, query] = url.split('?');
    const request = { method, path: decodeURIComponent(path), query: new URLSearchParams(query), headers, body };
    proxy.requests.push(request);
    const verdict = await Promise.resolve(proxy.rule(request, () => send(url, request))).catch(() => 'reset' as const);
    if (verdict === 'reset') incoming.socket.resetAndDestroy();
    else if (verdict !== 'hang') response.writeHead(verdict.status, withLength(verdict, method)).end(verdict.body);
  });
  const passAll: Rule = (_request, pass) => pass();
  const proxy = {
    endpoint: server.endpoint,
    requests: [] as SeenRequest[],
    rule: passAll,
    /** Forgets the requests so far and lets every later one through. */
    reset() {
      proxy.requests = [];
      proxy.rule = passAll;
    },
    close() {
      agent.destroy();
      return server.close();
    },
  };
  return proxy;
}

/** A rule may have changed the body. */
function withLength({ headers, body }: Reply, method: string) {
  const { 'transfer-encoding': _, ...rest } = headers;
  return method === 'HEAD' ? rest : { ...rest, 'content-length': body.length };
}
