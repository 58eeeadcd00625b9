import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { compileStringAsync } from 'sass-embedded';
import { expect, test } from 'vitest';
import { type Message, packet, packetReader } from '../../src/resources/pipeline/sass-protocol.ts';
import { buildError } from '../support/site.ts';
import { evaluate, siteOf } from './support.ts';

const compiled = (options = '') => `(resources.Get "a.scss" | toCSS (dict "transpiler" "dartsass" ${options}))`;

test('a sheet of many packets gives the CSS, source map and warnings that Sass’s own package gets', async () => {
  const sheet = `@charset "UTF-8"; @debug "日本"; @warn "😀"; /* ${'é'.repeat(70_000)} */
    @for $i from 1 through 3000 { .a#{$i} { content: "😀 #{$i}" } }`;
  const warnings: string[] = [];
  const note = (message: string) => void warnings.push(`Sass: ${message}`);
  const theirs = await compileStringAsync(sheet, { sourceMap: true, logger: { warn: note, debug: note } });

  const ours = await evaluate({ css: `${compiled('"enableSourceMap" true')}.Content` }, { 'assets/a.scss': sheet });
  expect(ours.values.css).toBe(`${theirs.css}\n/*# sourceMappingURL=a.css.map */`);
  expect(JSON.parse(ours.read('a.css.map')).mappings).toBe(theirs.sourceMap?.mappings);
  expect(ours.warnings).toEqual(warnings);
});

test('an import that cannot be read fails at its line', async () => {
  const files = { 'assets/a.scss': '\n@use "b";', 'assets/b.scss': Buffer.from([0xff, 0xfe, 0x61]) };
  expect(await buildError(siteOf({ css: `${compiled()}.Content` }, files))).toMatchObject({
    message: expect.stringContaining('neither UTF-8 nor whole UTF-16'),
    location: { file: expect.stringMatching(/a\.scss$/), line: 2 },
  });
});

test.skipIf(process.platform !== 'linux')('no process outlives a build', async () => {
  const children = () =>
    readdirSync('/proc/self/task').flatMap(
      (id) => readFileSync(`/proc/self/task/${id}/children`, 'utf8').match(/\d+/g) ?? [],
    );
  const before = children();
  const { values } = await evaluate({ css: `(${compiled()} | minify).Content` }, { 'assets/a.scss': 'a { top: 0 }' });
  expect(values.css).toBe('a{top:0}');
  expect(children().filter((id) => !before.includes(id))).toEqual([]);
});

test('messages arrive whole however their stream is cut', () => {
  const messages = fc.array(fc.tuple(fc.nat(), fc.string({ unit: 'grapheme', maxLength: 300, size: 'max' })));
  const property = fc.property(messages, fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }), (sent, sizes) => {
    const stream = Buffer.concat(sent.map(([id, text]) => packet(id, { 1: id, 20: { 2: text } })));
    const received: Message[] = [];
    const read = packetReader((message) => received.push(message));
    for (let [at, turn] = [0, 0]; at < stream.length; turn++) {
      const end = at + sizes[turn % sizes.length];
      read(stream.subarray(at, end));
      at = end;
    }
    expect(received.map((message) => [message.number(1), message.message(20)?.text(2)])).toEqual(sent);
  });
  fc.assert(property, { seed: 19 });
});
