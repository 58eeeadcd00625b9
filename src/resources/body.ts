import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { textToBytes } from '../go/bytes.ts';
import { digestOf, digestOfFile } from './digest.ts';
import type { Publisher } from './types.ts';

/** A resource's bytes, wherever they are. */
export interface Body {
  /** Changes whenever the bytes do. */
  readonly digest: string;
  bytes(): Buffer;
  publish(publisher: Publisher, path: string): void;
}

export class FileBody implements Body {
  private knownDigest: string | undefined;

  constructor(
    readonly filename: string,
    private readonly digests?: { of(filename: string): string },
  ) {}

  get digest(): string {
    this.knownDigest ??= this.digests?.of(this.filename) ?? digestOfFile(this.filename);
    return this.knownDigest;
  }

  bytes(): Buffer {
    return readFileSync(this.filename);
  }

  /** The first bytes, at most `size` of them. */
  head(size: number): Buffer {
    const head = Buffer.allocUnsafe(size);
    const file = openSync(this.filename, 'r');
    try {
      return head.subarray(0, readSync(file, head));
    } finally {
      closeSync(file);
    }
  }

  publish(publisher: Publisher, path: string): void {
    publisher.copy(path, this.filename);
  }
}

export class MemoryBody implements Body {
  private readonly data: Buffer;
  private knownDigest: string | undefined;

  constructor(private readonly content: string | Buffer) {
    this.data = typeof content === 'string' ? textToBytes(content) : content;
  }

  get digest(): string {
    this.knownDigest ??= digestOf(this.data);
    return this.knownDigest;
  }

  get isMadeFromText(): boolean {
    return typeof this.content === 'string';
  }

  bytes(): Buffer {
    return this.data;
  }

  publish(publisher: Publisher, path: string): void {
    // Text may hold placeholders, which the publisher fills in.
    const isText = typeof this.content === 'string' && Buffer.byteLength(this.content) === this.data.length;
    publisher.write(path, isText ? this.content : this.data);
  }
}
