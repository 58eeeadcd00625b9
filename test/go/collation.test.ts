import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collation } from '../../src/go/collation.ts';

test.each(['en', 'en-us', 'en-GB', 'da'])('ASCII is ordered as ICU orders it, in %s', (language) => {
  const [ours, icu] = [collation(language), new Intl.Collator(language, { caseFirst: 'false' })];
  const agrees = (a: string, b: string) => Math.sign(ours(a, b)) === icu.compare(a, b);
  const characters = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
  expect(characters.flatMap((a) => characters.filter((b) => !agrees(a, b)))).toEqual([]);
  const word = fc.string({ unit: fc.constantFrom(...'aAzZ1 -\té'), maxLength: 4 });
  fc.assert(fc.property(word, word, agrees), { seed: 1, numRuns: 3000 });
});
