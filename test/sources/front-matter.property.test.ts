import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseYaml } from '../../src/formats/yaml.ts';
import { parseSimpleYaml } from '../../src/formats/yaml-simple.ts';
import { splitFrontMatter } from '../../src/sources/front-matter.ts';
import { SlipwayError } from '../../src/system/errors.ts';

const seed = 20240131;
const split = (text: string) => splitFrontMatter({ filename: 'a.md', text: () => text });
const joined = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((all) => all.join(''));

const WORDS = [
  'a',
  'b c',
  '1',
  '007',
  '2.50',
  '1e3',
  'true',
  'no',
  'null',
  '~',
  '2024-01-31',
  '10:30',
  'é',
  '\u{1f600}',
];
const SIGNS = [...' \t\n\u00a0\u2028\u0085\0:#-,[]{}"\'\\&*!|>?%@`=.', ': ', ' #', '- ', '<<', '...'];

test('any text gives front matter and the rest of the file, or an error on one of its lines', () => {
  const fence = fc.constantFrom('---\n', '+++\n', '{\n', '#+a: ', '\n--- \n', '');
  const inner = joined([...WORDS, ...SIGNS, '\n', '\na: ', '\nb = ', '\n  ', '&x ', '*x', '"a":', '\n[t]\n'], 14);
  fc.assert(
    fc.property(fence, inner, fc.constantFrom('\n---\n', '\n+++\n', '}\n', ''), (opening, middle, closing) => {
      const text = `${opening}${middle}${closing}body`;
      try {
        const matter = split(text);
        expect(
          text
            .split('\n')
            .slice(matter.bodyLine - 1)
            .join('\n')
            .endsWith(matter.body),
        ).toBe(true);
        for (const key of matter.data.keys()) {
          expect(matter.asTyped(key)).not.toBeUndefined();
          expect(matter.locate(key).line).toBeLessThanOrEqual(matter.bodyLine);
        }
      } catch (error) {
        if (!(error instanceof SlipwayError)) throw error;
        expect(error.location?.line).toBeLessThanOrEqual(text.split('\n').length);
      }
    }),
    { seed, numRuns: 5000 },
  );
});

test('text and lists written in any of the three formats read back the same', () => {
  const text = fc.string({ unit: 'grapheme' });
  const fields = fc.dictionary(fc.stringMatching(/^k[a-z]{1,6}$/), fc.oneof(text, fc.array(text)), {
    minKeys: 1,
    noNullPrototype: true,
  });
  fc.assert(
    fc.property(fields, (data) => {
      const lines = (sign: string) =>
        Object.entries(data)
          .map(([key, value]) => `${key}${sign}${JSON.stringify(value)}\n`)
          .join('');
      for (const head of [`---\n${lines(': ')}---`, `+++\n${lines(' = ')}+++`, JSON.stringify(data, null, 1)]) {
        const matter = split(`${head}\nbody`);
        expect([Object.fromEntries(matter.data), matter.body]).toEqual([data, 'body']);
      }
    }),
    { seed, numRuns: 300 },
  );
});

test('the fast route for simple YAML gives what the full parser gives, or nothing', () => {
  const scalar = fc.oneof(fc.constantFrom(...WORDS), joined([...WORDS, ...WORDS, ...SIGNS], 4));
  const item = fc.oneof(
    scalar,
    scalar.map((text) => `"${text}"`),
    scalar.map((text) => `'${text}'`),
  );
  const flow = fc.array(item, { maxLength: 3 }).map((items) => `[${items.join(', ')}]`);
  const start = fc.constantFrom(
    'a: ',
    'b:  ',
    'No: ',
    'null: ',
    'c:',
    'd:\n- ',
    'e:\n  - ',
    '  - ',
    '- ',
    '# ',
    '  ',
    '',
  );
  const lines = fc.array(fc.tuple(start, fc.oneof(item, flow, fc.constant(''))), { minLength: 1, maxLength: 3 });
  let taken = 0;
  fc.assert(
    fc.property(lines, fc.record({ asTyped: fc.boolean(), yamlWordBooleans: fc.boolean() }), (parts, options) => {
      const text = parts.map((part) => `${part.join('')}\n`).join('');
      const fast = parseSimpleYaml(text, options);
      if (fast === undefined) return;
      taken++;
      expect(fast).toEqual(parseYaml({ file: 'a.md', text }, options));
    }),
    { seed, numRuns: 15000 },
  );
  expect(taken).toBeGreaterThan(2000);
});
