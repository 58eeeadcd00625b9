import fc from 'fast-check';
import { RE2JS } from 're2js';
import { expect, test, vi } from 'vitest';
import { Cost } from '../../src/go/regexp/cost.ts';
import { compileGoRegExp } from '../../src/go/regexp/index.ts';
import { linearSearcher } from '../../src/go/regexp/linear.lazy.ts';
import { loopsOtherwiseInJavaScript } from '../../src/go/regexp/parts.ts';
import { translate } from '../../src/go/regexp/translate.ts';

vi.mock('../../src/system/lazy.ts', async () => {
  const linear = await import('../../src/go/regexp/linear.lazy.ts');
  return { loadLazy: () => linear };
});

const r = String.raw;

test.each([
  [r`(?i)\.JPG$`, 'a.jpg', ['.jpg']],
  ['a(?i)b[c-d]', 'aBD ABD', ['aBD']],
  ['(?i:a)b', 'Ab AB', ['Ab']],
  ['(?i)a(?-i:[^b])', 'Ab AB', ['AB']],
  [r`\W`, 'sſ', ['ſ']],
  [r`(?i)\W`, 'sſ-', ['-']],
  [r`(?i:a)\W`, 'As Aſ', ['Aſ']],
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
  ['(?m)^|$', '😀😀', ['', '']],
  ['(a*?)?', 'aa', ['', '', '']],
  ['x*', '😀x', ['', 'x']],
])('%s', (pattern, text, expected) => {
  const matches = compileGoRegExp(pattern).findAll(text);
  expect(matches.map((match) => match[0])).toEqual(expected);
});

test.each([
  '(?=a)',
  '(?<!a)b',
  r`(a)\1`,
  'a**',
  '(a',
  'a)',
  '[a',
  '[z-a]',
  r`\y`,
  'a{1001}',
  '(a{40}){40}',
  'a{2,1}',
  r`\p{Nope}`,
])('%s is refused, as in Go', (pattern) => {
  expect(() => compileGoRegExp(pattern)).toThrow('is no regular expression');
});

function attempt<Result>(run: () => Result) {
  try {
    return run();
  } catch {
    return 'refused';
  }
}

test('a translated pattern finds what RE2 finds, and is refused when RE2 refuses it', () => {
  const escapes = [r`\b`, r`\W`, r`\pL`, r`\x41`, r`\.`, r`\-`, r`\z`];
  const piece = fc.constantFrom(...'()[]{}^$.|*+?-,a1É\n', '(?i)', '(?s:', '(?m)', '[:word:]', '{2}', ...escapes);
  const text = 'A1 é\na-aa.]';
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 7 }), (pieces) => {
      const pattern = pieces.join('');
      // RE2 takes a flag change between two repeats, as in `a+(?i)*`, which means nothing.
      fc.pre(!/[*+?}](?:\(\?\w\))+[*+?{]/.test(pattern));
      const ours = attempt(() => translate(pattern));
      fc.pre(ours === 'refused' || !loopsOtherwiseInJavaScript(ours.parts));
      const theirs = attempt(() => {
        const matcher = RE2JS.compile(pattern).matcher(text);
        return matcher.find() ? matcher.group() : undefined;
      });
      expect(ours === 'refused' ? ours : ours.regExp.exec(text)?.[0]).toBe(theirs);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

const { pattern: anyPattern } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('a', 'b', 'A', '.', '[ab]', '[^a]', r`\w`, r`\n`, '😀', '^', '$', r`\b`, r`\B`),
    fc
      .tuple(fc.constantFrom('(', '(', '(?:', '(?i:', '(?sm:'), tie('pattern'))
      .map(([open, inner]) => `${open}${inner})`),
  ),
  repeated: fc
    .tuple(tie('atom'), fc.constantFrom('', '', '', '', '*', '+', '?', '*?', '+?', '??', '{2}', '{1,2}', '{0,2}?'))
    .map((pieces) => pieces.join('')),
  pattern: fc
    .array(fc.array(tie('repeated'), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((branches) => branches.map((branch) => branch.join('')).join('|')),
}));

test('whichever engine is chosen finds the match and groups that the linear one does', () => {
  const anyText = fc.string({ unit: fc.constantFrom(...'aabA \n😀'), maxLength: 8 });
  fc.assert(
    fc.property(anyPattern, fc.array(anyText, { minLength: 4 }), (pattern, texts) => {
      const [ours, theirs] = [compileGoRegExp(pattern), linearSearcher(pattern)];
      const shown = (match) => match && [match.index, ...Array.from(match, (group) => group ?? '')];
      for (const text of texts) expect(shown(ours.findAll(text, 1)[0])).toEqual(shown(theirs(text, 0)));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

function isTrusted(pattern: string, text: string) {
  const { parts, regExp } = translate(pattern);
  return new Cost(parts, regExp.flags).isLowOn(text);
}

const ARTICLE = `<h2 id="a">A</h2>\n<p>${'Some words, <em>$5</em> and more words. '.repeat(20)}</p>\n`.repeat(8);

test.each([
  r`^\s*<svg`,
  '^([^/]+/)*$',
  r`\s+width="[^"]*"`,
  r`"(?:[^"\\]|\\.)*"`,
  r`(\d+\.){3}\d+`,
  r`(\$.*\$)|(\\\[.*\\\])`,
  r`<h[1-6].*?>(.|\n)+?</h[1-6]>`,
  '(<h[1-6] id="([^"]+)".+)(</h[1-6]+>)',
])('%s needs no time limit on an article', (pattern) => {
  expect(isTrusted(pattern, ARTICLE)).toBe(true);
});

test.each([
  ['(a+)+b', 'a', 30],
  ['(a|aa)*b', 'a', 50],
  ['(é|[^a])*b', 'é', 30],
  ['(?i)(k|\u212a)*b', 'k', 30],
  ['(?:-(?:a?|b?))*c', '-', 30],
  [r`(\w+ ?)+!`, 'a', 30],
  [`${'a?'.repeat(40)}b`, 'a', 30],
  [`${r`\w*a`.repeat(10)}b`, 'a', 50],
  [`(?i)${'.*k'.repeat(10)}b`, 'K', 50],
  ['a*b?a*b?a*c', 'a', 500],
  ['aa.*aa.*b', 'a', 2000],
  [r`\s+$`, ' ', 50_000],
])('%s is not trusted with %s, %d times', (pattern, piece, count) => {
  expect(isTrusted(pattern, piece.repeat(count))).toBe(false);
});

test.each([
  ['(a+)+b|c', 40],
  ['(a|aa)*b|c', 5000],
  [`${'[ax]*a'.repeat(8)}b|c`, 5000],
  ['a*b|c', 500_000],
])('%s ends on %d characters that would hang an engine which backtracks', (pattern, length) => {
  const run = 'a'.repeat(length);
  expect(compileGoRegExp(pattern).replace(`c${run}c`, '-')).toBe(`-${run}-`);
});

test('a pattern that might backtrack badly finds everything in a long text', () => {
  const page = '<h2>One\ntwo</h2><p>Text</p>'.repeat(1000);
  const titles = compileGoRegExp(r`<h[1-6].*?>((?:.|\s)+?)</h[1-6]>`).findAll(page);
  expect(titles.map((match) => match[1])).toEqual(Array(1000).fill('One\ntwo'));
});
