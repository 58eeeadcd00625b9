import { gunzipSync } from 'node:zlib';

const BLOCK = 512;

export interface TarFile {
  readonly path: string;
  readonly isExecutable: boolean;
  readonly content: Buffer;
}

/** The plain files of an archive, gzipped or not. Their paths are not checked, so it must be one that is trusted. */
export function* filesOfTar(archive: Buffer): Generator<TarFile> {
  const tar = archive[0] === 0x1f && archive[1] === 0x8b ? gunzipSync(archive, { chunkSize: 2 ** 20 }) : archive;
  let longPath: string | undefined;
  for (let at = 0; tar[at]; ) {
    const field = (start: number, size: number): string => textOf(tar.subarray(at + start, at + start + size));
    const content = tar.subarray(at + BLOCK, at + BLOCK + Number.parseInt(field(124, 12), 8));
    const type = field(156, 1);
    const path = longPath ?? [field(345, 155), field(0, 100)].filter(Boolean).join('/');
    if (type === '0' || type === '')
      yield { path, content, isExecutable: (Number.parseInt(field(100, 8), 8) & 0o100) > 0 };
    // A long path comes in a record of its own, in GNU's form or in that of POSIX.
    longPath =
      type === 'L' ? textOf(content) : type === 'x' ? /^\d+ path=(.*)$/m.exec(textOf(content))?.[1] : undefined;
    at += BLOCK + Math.ceil(content.length / BLOCK) * BLOCK;
  }
}

function textOf(bytes: Buffer): string {
  return bytes.toString().replace(/\0.*/s, '');
}
