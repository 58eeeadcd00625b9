import fc from 'fast-check';
import { expect, test } from 'vitest';
import { minifyJson } from '../../src/resources/minify/data.ts';
import { htmlTokens } from '../../src/resources/minify/html-tokens.ts';
import { buildError, buildSite } from '../support/site.ts';
import { evaluate, siteOf } from './support.ts';

async function minified(files: Record<string, string>, config = '') {
  const names = Object.keys(files);
  const expressions = Object.fromEntries(names.map((name) => [name, `(resources.Get "${name}" | minify).Content`]));
  return (await evaluate(expressions, Object.fromEntries(names.map((name) => [`assets/${name}`, files[name]])), config))
    .values;
}

test('each language has its minifier', async () => {
  const values = await minified({
    'a.css': '/*! licence */\n/* note */\na > b {\n  color: #ff0000;\n  width: calc(1px + 2%);\n}\n',
    'a.js': '// note\nfunction keep(argument) {\n  return argument + "é";\n}\n',
    'a.json': '{ "b": 1.50, "a": [ "x \\" y" ] }\n',
    'a.xml': '<?xml version="1.0" ?>\n<a  b = "c  d" >\n  <!-- note -->\n  <e> f\n g </e>\n  <![CDATA[ <h> ]]>\n</a>\n',
    'a.svg': '<svg>\n  <text><tspan>a</tspan> <tspan>b</tspan></text>\n  <path d="M0 0" />\n</svg>',
  });
  expect(values['a.js']).toMatch(/^function keep\((\w)\)\{return \1\+"é"\}$/);
  expect(values).toMatchObject({
    'a.css': '/*! licence */a>b{color:red;width:calc(1px + 2%)}',
    'a.json': '{"b":1.50,"a":["x \\" y"]}',
    'a.xml': '<?xml version="1.0"?><a b="c  d"><e> f\n g </e><![CDATA[ <h> ]]></a>',
    'a.svg': '<svg><text><tspan>a</tspan> <tspan>b</tspan></text><path d="M0 0"/></svg>',
  });
});

test('HTML loses only what does not show', async () => {
  const cases = {
    '<meta name="viewport" content="width=500, initial-scale=1.0"><meta property="og:type" content="article">':
      '<meta name=viewport content="width=500,initial-scale=1"><meta property="og:type" content="article">',
    '<!DOCTYPE html>\n<html>\n <head> <title> A  b </title> <meta charset="utf-8" /> </head>':
      '<!doctype html><html><head><title>A b</title><meta charset=utf-8></head>',
    '<p>\n a <b> b </b> <i>c</i> </p>  <p>d&nbsp; \u00a0e</p>': '<p>a <b>b </b><i>c</i></p><p>d&nbsp; \u00a0e</p>',
    '<p><img src="a.png" alt=""> a <i class="icon"></i> b</p>': '<p><img src=a.png alt> a <i class=icon></i> b</p>',
    '<pre>\n a  <b> b </b>\n</pre> <textarea> c  <!-- d --></textarea>':
      '<pre>\n a  <b> b </b>\n</pre><textarea> c  <!-- d --></textarea>',
    'a <!-- note --> b <!--[if IE]> c <![endif]-->': 'a b<!--[if IE]> c <![endif]-->',
    '<a href="/a/" class=" b  c " title=\'"d"\' id="" data-e="f=g" hidden="until-found">':
      '<a href=/a/ class="b c" title=\'"d"\' data-e="f=g" hidden=until-found>',
    '<input checked="checked" value=" a "><svg viewBox="0 0 1 1"><path d="M0" /><g></g></svg>':
      '<input checked value=" a "><svg viewBox="0 0 1 1"><path d="M0"/><g></g></svg>',
    '<style> a { top: 0px } </style><script> if (a < b) { c("<p>  </p>") } </script>':
      '<style>a{top:0}</style><script>a<b&&c("<p>  </p>")</script>',
    '<script type="application/ld+json"> { "a": 1 } </script><script type="text/x-tpl"> <p> a </script><script> not ) js </script>':
      '<script type=application/ld+json>{"a":1}</script><script type=text/x-tpl> <p> a </script><script> not ) js </script>',
  };
  const values = await minified(Object.fromEntries(Object.keys(cases).map((html, index) => [`${index}.html`, html])));
  expect(Object.values(values)).toEqual(Object.values(cases));
});

test('the settings turn parts off', async () => {
  const config =
    '[minify]\ndisableCSS = true\n[minify.tdewolff.html]\nkeepQuotes = true\nkeepComments = true\nkeepWhitespace = true';
  expect(await minified({ 'a.html': '<p id="a">  b  </p>\n<!-- c --><style> a { } </style>' }, config)).toEqual({
    'a.html': '<p id="a"> b </p><!-- c --><style> a { } </style>',
  });
});

test('--minify covers pages and feeds, but not static files', async () => {
  const { read } = await buildSite(
    { 'layouts/home.html': '<p>\n  a\n</p>\n', 'static/a.html': '<p> a </p>' },
    { minify: true },
  );
  expect([read('index.html'), read('a.html')]).toEqual(['<p>a</p>', '<p> a </p>']);
  expect(read('index.xml')).toContain('<channel><title>');
});

test('a script that does not parse is a located error', async () => {
  const error = await buildError(
    siteOf({ a: '(resources.Get "a.js" | minify).Content' }, { 'assets/a.js': 'a()\nlet = = 1' }),
  );
  expect(error.location).toMatchObject({ file: expect.stringMatching(/a\.js$/), line: 2 });
});

test('HTML tokens add up to their input, and JSON keeps its meaning', () => {
  const pieces = fc.constantFrom(
    '<',
    '>',
    '</',
    '<!--',
    '-->',
    '<script>',
    '</script>',
    '<a',
    ' b=',
    '"',
    "'",
    'x',
    ' ',
    '<![CDATA[',
    '/>',
  );
  const html = fc.array(pieces, { maxLength: 30 }).map((parts) => parts.join(''));
  fc.assert(
    fc.property(
      html,
      (text) =>
        htmlTokens(text)
          .map((token) => token.text)
          .join('') === text,
    ),
    { seed: 1, numRuns: 1000 },
  );
  fc.assert(
    fc.property(fc.jsonValue(), (value) => minifyJson(JSON.stringify(value, null, 2)) === JSON.stringify(value)),
    { seed: 1 },
  );
});
