import { createHash, hash } from 'node:crypto';

/** In hex, as every md5 in this stage is. */
export function md5Of(data: Uint8Array): string {
  return hash('md5', data);
}

export async function md5OfStream(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const running = createHash('md5');
  for await (const chunk of chunks) running.update(chunk);
  return running.digest('hex');
}

export function toBase64(md5: string): string {
  return Buffer.from(md5, 'hex').toString('base64');
}

/** Reads an md5 written in hex or in base64. Anything else is not one. */
export function parseMd5(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  if (/^[0-9a-f]{32}$/i.test(text)) return text.toLowerCase();
  return /^[A-Za-z0-9+/]{22}==$/.test(text) ? Buffer.from(text, 'base64').toString('hex') : undefined;
}
