import { expect, test } from 'vitest';
import { buildError } from '../support/site.ts';
import { evaluate, siteOf } from './support.ts';

const compiled = (name: string, options = '') =>
  `(resources.Get "${name}" | toCSS (dict "outputStyle" "compressed" ${options}))`;

test('imports are resolved across the site, its theme and includePaths', async () => {
  const { values, read, dir } = await evaluate(
    {
      css: `${compiled('scss/main.scss', '"includePaths" (slice "vendor")')}.Content`,
      indented: `${compiled('scss/other.sass', '"targetPath" "css/o.css" "enableSourceMap" true')}.RelPermalink`,
    },
    {
      'themes/t/assets/scss/main.scss':
        '@import "parts/all", "library", "../../../../node_modules/pkg/x"; @import url(plain.css);',
      'themes/t/assets/scss/parts/_all.scss': '@import "color", "folder"; a { color: $color }',
      'themes/t/assets/scss/parts/_color.scss': '$color: red;',
      'themes/t/assets/scss/parts/folder/_index.scss': 'b { top: 0 }',
      'assets/scss/parts/_color.scss': '$color: blue;',
      'assets/scss/other.sass': '@use "parts/color"\np\n  color: color.$color',
      'vendor/_library.scss': '@import "inner";',
      'vendor/inner.scss': 'i { top: 1px }',
      'node_modules/pkg/_x.scss': 'u { top: 2px }',
    },
    'theme = "t"',
  );
  expect(values.css).toBe('@import"plain.css";b{top:0}a{color:blue}i{top:1px}u{top:2px}\n');
  expect(read(values.indented)).toBe('p{color:blue}\n\n/*# sourceMappingURL=o.css.map */');
  expect(JSON.parse(read('css/o.css.map')).sources).toContain('assets/scss/other.sass');
  expect(read('css/o.css.map')).not.toContain(dir);
});

test('hugo:vars keeps the types of values', async () => {
  const vars =
    '"vars" (dict "size" "12px" "n" 2 "font" "\\"A B\\", serif" "label" (css.Quoted "x") "Small" (dict "size" "6px"))';
  const { values } = await evaluate(
    { css: `${compiled('a.scss', `"transpiler" "dartsass" ${vars}`)}.Content` },
    {
      'assets/a.scss':
        '@use "hugo:vars" as v; @use "hugo:vars/small" as s; a { top: v.$size * v.$n + s.$size; font: v.$font; content: v.$label }',
    },
  );
  expect(values.css).toBe('a{top:30px;font:"A B", serif;content:"x"}');
});

test('what was written for LibSass compiles, and only @warn is shown', async () => {
  const { values, warnings } = await evaluate(
    { css: `${compiled('a.scss')}.Content` },
    {
      'assets/a.scss': '@import "old", "tabs";\n@warn "mind this";',
      'assets/_tabs.sass': '.f\n    top: 0\n  left: 0;\n.g\n\ttop:0\n\t:left 0\n\ta:link\n\t\ttop: 0',
      'assets/_old.scss': `$gap: 10px;
.a.b { top: $gap / 2; color: darken(#fff, 100%) }
.c { @extend .a.b; content: "é" }
@media screen and(min-width: 1px) { .d { top: 0 } }
@if false { } @elseif true { .e { top: 1px } }`,
    },
  );
  expect(values.css).toBe(
    '@charset "UTF-8";.a.b,.c{top:5px;color:#000}.c{content:"é"}@media screen and (min-width: 1px){.d{top:0}}.e{top:1px}.f{top:0;left:0}.g{top:0;left:0}.g a:link{top:0}\n',
  );
  expect(warnings).toEqual(['Sass: mind this']);
});

test.each([
  ['a { @media print { top: 0 } top: 1px }', 'a{top:1px}@media print{a{top:0}}'],
  ['a { color: darken(#fff, 10); content: "\\f101" }', 'a{color:#e6e6e6;content:"\\f101 "}'],
  ['$dark-grey: #666; a { color: $dark-grey - 10; fill: $dark-grey + #111 }', 'a{color:#5c5c5c;fill:#777}'],
  ['$gap: 0; a { top: calc(1% - #{$gap}); left: calc(1%-2px) }', 'a{top:calc(1% - 0);left:calc(1%-2px)}'],
  ['@mixin m { top: unquote(1px) } a { @include m\n left: 0 }', 'a{top:1px;left:0}'],
  [
    '.1a, b /deep/ c { top: 0 } @media only (color) { a { top: 0 } }',
    ':invalid-1a,b ::deep c{top:0}@media(color){a{top:0}}',
  ],
  ['a { content: "b\nc\nd" }', 'a{content:"b c d"}'],
  ['a { top: 0; @extend $gone !optional; }', 'a{top:0}'],
  ['a { padding: #{1 + 1}% 0 }', 'a{padding:2% 0}'],
])('as in LibSass: %j', async (scss, css) => {
  expect((await evaluate({ css: `${compiled('a.scss')}.Content` }, { 'assets/a.scss': scss })).values.css).toBe(
    `${css}\n`,
  );
});

test('the indented syntax is read as loosely as LibSass read it, and a fault keeps its line', async () => {
  const sass = `/*! licence
  text
@import part;
=wide($size)
  width: $size // a note
a,
b
  src: local("//a"),
  url(//b.example/c)
  border-radius 50%
  @media print
  top:
  // not this
    left: 0
  +wide(1px)
  @if false
    top: 0

  @else
    &:hover
      top: 1px /* a note */`;
  const files = { 'assets/a.sass': sass, 'assets/_part.scss': 'p { top: 0 }' };
  const expressions = { css: `${compiled('a.sass')}.Content` };
  expect((await evaluate(expressions, files)).values.css).toBe(
    '/*! licence\n  text */p{top:0}a,b{src:local("//a"),url(//b.example/c);width:1px}a:hover,b:hover{top:1px}\n',
  );
  const error = await buildError(siteOf(expressions, { ...files, 'assets/a.sass': `${sass}\n  left: $gone` }));
  expect(error.location).toMatchObject({ line: 22, excerpt: '  left: $gone' });
});

test("LibSass's output styles, in which plain CSS imports stay where they are", async () => {
  const styled = (style: string) => `(resources.Get "a.scss" | toCSS (dict "outputStyle" "${style}")).Content`;
  const { values } = await evaluate(
    { nested: styled(''), compact: styled('compact') },
    { 'assets/a.scss': '@media print { a { top: 0; left: 0 } }\n@import "late.css";' },
  );
  expect(values.nested).toBe('@media print {\n  a {\n    top: 0;\n    left: 0; } }\n@import "late.css";\n');
  expect(values.compact).toBe('@media print { a { top: 0; left: 0; } }\n@import "late.css";\n');
});

test.each([
  ['a {\n  color: $nothing;\n}', /Undefined variable/],
  ['\n@import "gone";', /cannot find the style sheet "gone"/],
])('a fault in an import is located there', async (text, message) => {
  const error = await buildError(
    siteOf({ css: `${compiled('a.scss')}.Content` }, { 'assets/a.scss': '@import "b";', 'assets/_b.scss': text }),
  );
  expect(error.message).toMatch(message);
  expect(error.location).toMatchObject({
    file: expect.stringMatching(/_b\.scss$/),
    line: 2,
    excerpt: text.split('\n')[1],
  });
});
