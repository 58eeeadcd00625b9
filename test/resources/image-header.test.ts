import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readHeader } from '../../src/resources/images/header.ts';
import { quarters } from './pictures.ts';

const FORMATS = ['jpeg', 'png', 'gif', 'tiff', 'webp', 'avif'] as const;
const sample = (format: (typeof FORMATS)[number]) =>
  quarters(34, 22).withMetadata({ orientation: 6 }).toFormat(format, { effort: 1 }).toBuffer();

test.each(['jpeg', 'png', 'tiff', 'webp'] as const)('a %s header has its size and orientation', async (format) => {
  expect(readHeader(await sample(format))).toMatchObject({ format, width: 34, height: 22, orientation: 6 });
});

test('a damaged file gives a size or nothing', async () => {
  const files = await Promise.all(FORMATS.map(sample));
  const edits = fc.array(fc.tuple(fc.nat(400), fc.nat(255)), { maxLength: 6 });
  fc.assert(
    fc.property(fc.constantFrom(...files), edits, fc.nat(1500), (file, changes, length) => {
      const damaged = Buffer.from(file.subarray(0, length));
      for (const [at, byte] of changes) damaged[at] = byte;
      const header = readHeader(damaged);
      return header === undefined || (header.width > 0 && header.height > 0);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
