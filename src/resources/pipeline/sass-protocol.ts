// The framing of the Embedded Sass Protocol, and as much of Protocol Buffers as its messages need.

type Field = number | boolean | string | Fields | undefined;
/** A message to send, by field number. A list repeats its field. */
export interface Fields {
  readonly [field: number]: Field | readonly Field[];
}

const [VARINT, SIZED] = [0, 2];

function varint(value: number): Buffer {
  const bytes = [];
  let rest = value;
  for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  return Buffer.from([...bytes, rest]);
}

/** The number and where it ends. The end is beyond the bytes if they stop short. */
function readVarint(bytes: Buffer, start: number): [value: number, end: number] {
  let value = 0;
  for (let at = start; ; at++) {
    const byte = bytes[at] ?? 0;
    value += (byte & 0x7f) * 128 ** (at - start);
    if (byte < 0x80) return [value, at + 1];
  }
}

function encode(fields: Fields): Buffer {
  const parts = Object.entries(fields).flatMap(([number, values]) =>
    [values].flat().flatMap((value: Field) => {
      if (value === undefined) return [];
      const tag = Number(number) * 8;
      if (typeof value === 'number' || typeof value === 'boolean') return [varint(tag + VARINT), varint(Number(value))];
      const bytes = typeof value === 'string' ? Buffer.from(value) : encode(value);
      return [varint(tag + SIZED), varint(bytes.length), bytes];
    }),
  );
  return Buffer.concat(parts);
}

/** A message that was received. A field that is absent has its type's zero. */
export class Message {
  private readonly fields = new Map<number, number | Buffer>();

  constructor(bytes: Buffer) {
    for (let at = 0; at < bytes.length; ) {
      const [tag, afterTag] = readVarint(bytes, at);
      const [value, end] = readVarint(bytes, afterTag);
      const isSized = tag % 8 === SIZED;
      this.fields.set(tag >>> 3, isSized ? bytes.subarray(end, end + value) : value);
      at = isSized ? end + value : end;
    }
  }

  number(field: number): number {
    return Number(this.fields.get(field) ?? 0);
  }

  text(field: number): string {
    return this.fields.get(field)?.toString() ?? '';
  }

  message(field: number): Message | undefined {
    const bytes = this.fields.get(field);
    return typeof bytes === 'object' ? new Message(bytes) : undefined;
  }
}

export function packet(compilation: number, fields: Fields): Buffer {
  const [id, body] = [varint(compilation), encode(fields)];
  return Buffer.concat([varint(id.length + body.length), id, body]);
}

/** Takes a stream's chunks, and gives each message once it is whole. */
export function packetReader(onMessage: (message: Message) => void): (chunk: Buffer) => void {
  let chunks: Buffer[] = [];
  let lacking = 0;
  return (chunk) => {
    chunks.push(chunk);
    lacking -= chunk.length;
    if (lacking > 0) return;
    for (let bytes = Buffer.concat(chunks); ; ) {
      const [size, start] = readVarint(bytes, 0);
      lacking = start > bytes.length ? 1 : start + size - bytes.length;
      chunks = [bytes];
      if (lacking > 0) return;
      onMessage(new Message(bytes.subarray(readVarint(bytes, start)[1], start + size)));
      bytes = bytes.subarray(start + size);
    }
  };
}
