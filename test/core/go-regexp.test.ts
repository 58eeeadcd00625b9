import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SlipwayError } from '../../src/core/errors.ts';
import { compileGoRegExp } from '../../src/core/go-regexp.ts';

const r = String.raw;

test.each([
  [r`(?i)\.JPG$`, 'a.jpg', ['.jpg']],
  ['a(?i)b[c-d]', 'aBD ABD', ['aBD']],
  ['(?i:a)b', 'Ab AB', ['Ab']],
  ['(?i)a(?-i:[^b])', 'Ab AB', ['AB']],
  ['(?s)a.b', 'a\nb', ['a\nb']],
  ['a.b', 'a\nb a\rb', ['a\rb']],
  ['(?m)^b$', 'a\nb\r\nb', ['b']],
  ['(?U)a+', 'aa', ['a', 'a']],
  [r`\Aa|b\z`, 'aabb', ['a', 'b']],
  [r`\Q.*\E+`, 'a.**', ['.**']],
  ['[[:alpha:]_-]+', 'a_-1', ['a_-']],
  ['[[:^digit:]]+', '1aé2', ['aé']],
  [r`[]\w-.]+`, ' a]-.', ['a]-.']],
  [r`\p{Han}+|\pN`, 'a漢字1', ['漢字', '1']],
  [r`\s`, '\u00a0\t', ['\t']],
  [r`(?i)\W`, 'sk!', ['!']],
  [r`\x{1F600}\x41\101`, '😀AA', ['😀AA']],
  [r`{{\<a{,2}\/}`, '{{<a{,2}/}', ['{{<a{,2}/}']],
  ['^*a', 'a', ['a']],
  ['x*', '😀x', ['', 'x']],
])('%s', (pattern, text, expected) => {
  const matches = compileGoRegExp(pattern).findAll(text);
  expect(matches.map((match) => match[0])).toEqual(expected);
});

test.each(['(?=a)', '(?<!a)b', r`(a)\1`, 'a**', '(a', 'a)', '[a', '[z-a]', r`\y`, 'a{1001}', r`\p{Nope}`])(
  '%s is refused, as in Go',
  (pattern) => {
    expect(() => compileGoRegExp(pattern)).toThrow('error parsing regexp');
  },
);

test('any pattern compiles or gives a plain error', () => {
  const piece = fc.constantFrom(...'()[]{}\\^$.|*+?-:,a1é', '(?i)', '(?P<n>', '[:word:]', r`\p`, r`\x`, r`\Q`);
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 10 }), (pieces) => {
      try {
        expect(compileGoRegExp(pieces.join('')).replace('a1 É', '$0')).toBe('a1 É');
      } catch (error) {
        expect(error).toBeInstanceOf(SlipwayError);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
