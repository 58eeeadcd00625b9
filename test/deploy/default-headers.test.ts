import { hash } from 'node:crypto';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import mime from 'mime';
import { expect, test } from 'vitest';
import { COMMON_TYPES } from '../../src/deploy/content-type.ts';
import { BRIEFLY, CSS, FOR_EVER, HTML, reasonsOf, UNTIL_CHANGED, useStore } from './harness.ts';

const servers = useStore();
const TEXT = 'text/plain; charset=utf-8';
const SCRIPT = 'text/javascript; charset=utf-8';
const LATIN_1 = Buffer.from('café!', 'latin1');
const MIB = 2 ** 20;

/** Each row is a file's name, its content, and what `pick` must find in its headers. */
async function expectHeaders(rows: [string, string | Buffer, string][], pick, options = {}) {
  const site = await servers.site(Object.fromEntries(rows), options);
  await site.deploy();
  const found = Object.entries(await site.heads()).map(([key, headers]) => [key, pick(headers)]);
  expect(Object.fromEntries(found)).toEqual(Object.fromEntries(rows.map(([key, , wanted]) => [key, wanted])));
  return site;
}

const typeAndEncoding = ({ contentType, contentEncoding }) =>
  [contentType, contentEncoding].filter(Boolean).join(' + ');

test('the common types are those of the full table', () => {
  for (const [suffix, type] of Object.entries(COMMON_TYPES)) expect(mime.getType(suffix)).toBe(type);
});

test('text that is UTF-8 says so, unless it names another encoding', () =>
  expectHeaders(
    [
      ['llms.txt', 'Café', TEXT],
      ['guide.md', '東京 <meta charset="latin1">', 'text/markdown; charset=utf-8'],
      ['a.mjs', '', SCRIPT],
      ['a.html', '<meta charset="UTF-8">', HTML],
      ['old.html', '<meta http-equiv="Content-Type" content="text/html; charset=iso-2022-jp">', 'text/html'],
      ['old.css', '@charset "windows-1252";', 'text/css'],
      ['old.txt', LATIN_1, 'text/plain'],
      ['long.txt', `a${'é'.repeat(MIB)}`, TEXT],
      ['long-old.txt', Buffer.concat([Buffer.alloc(MIB, 'a'), LATIN_1, Buffer.alloc(MIB, 'a')]), 'text/plain'],
      ['long-cut.txt', Buffer.from('é'.repeat(MIB)).subarray(0, -1), 'text/plain'],
      ['a.json', '{}', 'application/json'],
    ],
    typeAndEncoding,
  ));

test('XML, and a file with no suffix, get the type of what they hold', () =>
  expectHeaders(
    [
      ['sitemap.xml', '<?xml version="1.0"?><urlset/>', 'application/xml'],
      ['index.xml', '<?xml version="1.0"?>\n<!-- <b> --><rss version="2.0">', 'application/rss+xml'],
      ['atom.xml', '<feed xmlns="http://www.w3.org/2005/Atom">', 'application/atom+xml'],
      ['styled.xml', '<?xml version="1.0"?><?xml-stylesheet href="a.xsl"?><rss>', 'application/xml'],
      ['rss', '\uFEFF<?xml version="1.0"?><rss>', 'application/rss+xml'],
      ['about', '<!-- hello --><!DOCTYPE html><p>', HTML],
      ['.well-known/apple-app-site-association', '', 'application/json'],
      ['.well-known/matrix/client', '{"m.homeserver":{}}', 'application/json'],
      ['NOTES', '[1] is no JSON', TEXT],
      ['CNAME', 'example.org\n', TEXT],
      ['blob', Buffer.from([0, 1, 2]), 'application/octet-stream'],
      ['a.own', 'x', 'text/own; charset=utf-8'],
      ['a.mine', 'x', 'text/mine; charset=ascii'],
    ],
    typeAndEncoding,
    { mediaTypes: { own: 'text/own', mine: 'text/mine; charset=ascii', xml: 'application/atom+xml' } },
  ));

test('a packed web file gets its inner type and its encoding; an archive, or one that is not packed, does not', () =>
  expectHeaders(
    [
      ['game.wasm.br', brotliCompressSync('\0asm'), 'application/wasm + br'],
      ['game.data.br', brotliCompressSync('x'), 'application/octet-stream + br'],
      ['game.js.gz', gzipSync('let a;'), 'text/javascript + gzip'],
      [
        'big.js.br',
        brotliCompressSync(Array.from({ length: 999 }, (_, n) => hash('sha256', `${n}`)).join()),
        'text/javascript + br',
      ],
      ['flat.js.br', brotliCompressSync(Buffer.alloc(2 * MIB)), 'text/javascript + br'],
      ['a.svgz', gzipSync('<svg/>'), 'image/svg+xml + gzip'],
      ['sitemap.xml.gz', gzipSync('<urlset/>'), 'application/gzip'],
      ['source.tar.gz', gzipSync(''), 'application/gzip'],
      ['iris.data.gz', gzipSync(''), 'application/gzip'],
      ['plain.js.gz', 'let a;', 'application/gzip'],
      ['plain.js.br', ';(() => {})()', TEXT],
      ['words.js.br', 'let a;', TEXT],
    ],
    typeAndEncoding,
  ));

test('only a name that cannot hold other content is cached for long', () => {
  const large = Buffer.alloc(MIB + 1);
  return expectHeaders(
    [
      ['index.html', '', UNTIL_CHANGED],
      ['main.css', '', UNTIL_CHANGED],
      ['index.xml', '', UNTIL_CHANGED],
      ['logo.png', '', BRIEFLY],
      ['a.woff2', '', BRIEFLY],
      ...['md5', 'sha1', 'sha256', 'sha384', 'sha512'].map((name) => [
        `a.min.${hash(name, 'a{}')}.css`,
        'a{}',
        FOR_EVER,
      ]),
      [`b-${hash('sha256', 'b').slice(0, 8)}.js`, 'b', FOR_EVER],
      [`film.${hash('sha256', large)}.mp4`, large, FOR_EVER],
      ['photo_hu_3c5e8f0a1b2d4e6f.webp', '', FOR_EVER],
      ['_astro/index.BxK3a9Zq.js', '', FOR_EVER],
      ['docs/_next/static/chunks/a.js', '', FOR_EVER],
      [`edited-later.${hash('sha256', 'a{}')}.css`, 'b{}', UNTIL_CHANGED],
      [`avatars/${hash('md5', 'me@example.org')}.png`, '', BRIEFLY],
      [`${hash('md5', '')}/a.css`, '', UNTIL_CHANGED],
      ['report.20240131.pdf', '', UNTIL_CHANGED],
      ['_astro/index.html', '', UNTIL_CHANGED],
    ],
    ({ cacheControl }) => cacheControl,
  );
});

test('the first matcher wins, and the defaults fill in what it leaves open', async () => {
  const matchers = [
    { pattern: '(?i)\\.png$', cacheControl: 'max-age=1' },
    { pattern: '^download', contentType: 'application/gzip' },
    { pattern: '^typed', contentType: 'application/javascript' },
    { pattern: '^encoded', contentEncoding: 'gzip' },
    { pattern: '^raw', contentEncoding: 'identity' },
    { pattern: '^twice', gzip: true, contentEncoding: 'br' },
    { pattern: 'PNG|always', cacheControl: 'no-cache', force: true },
  ];
  const packed = gzipSync('let a;');
  const site = await expectHeaders(
    [
      ['A.PNG', 'x', 'image/png, max-age=1'],
      ['always.css', 'x', `${CSS}, no-cache`],
      ['download.js.gz', packed, `application/gzip, ${UNTIL_CHANGED}`],
      ['typed.js.gz', packed, `application/javascript + gzip, ${UNTIL_CHANGED}`],
      ['encoded.js.gz', packed, `text/javascript + gzip, ${UNTIL_CHANGED}`],
      ['raw.js.gz', packed, `application/gzip + identity, ${UNTIL_CHANGED}`],
      ['twice.js.gz', packed, `application/gzip + gzip, ${UNTIL_CHANGED}`],
    ],
    (headers) => `${typeAndEncoding(headers)}, ${headers.cacheControl}`,
    { matchers },
  );
  expect(await site.text('typed.js.gz')).toBe('let a;');
  expect(reasonsOf((await site.deploy()).plan)).toEqual({ 'always.css': 'forced' });
  await site.bucket.remove('.slipway/state.json');
  expect(reasonsOf((await site.deploy()).plan)).toEqual({ 'always.css': 'forced' });
  expect((await site.deploy({ force: true })).uploaded).toBe(7);
});
