import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BORROWED, writeNotices } from '../../scripts/bundle/notices.js';
import { listFiles, tempDir } from '../support/site.ts';

const sources = [...listFiles('src').map((path) => `src/${path}`), `${BORROWED.noble[0]}Ec.js`];

function noticesFor(inputs: string[]) {
  const dir = tempDir();
  writeNotices(inputs, dir);
  return readFileSync(join(dir, 'NOTICES.txt'), 'utf8').split(/^={78}\n/m);
}

test("borrowed data is credited with its licence, and exifreader's source is named", () => {
  const sections = noticesFor([...sources, 'node_modules/exifreader/src/exif-reader.js']);
  for (const credit of [
    /^Data from Chroma .*Alec Thomas.*Permission is hereby granted/s,
    /^Data from Pygments .*Redistribution and use/s,
    /^Data from the Unicode CLDR .*UNICODE LICENSE V3/s,
    /^Data from flect .*Permission is hereby granted/s,
    /^Data from kyokomi\/emoji .*Permission is hereby granted/s,
    /^noble-curves .*Paul Miller.*Permission is hereby granted/s,
    /^exifreader .*source is at https:\/\/github.com\/mattiasw\/ExifReader.*Mozilla Public License/s,
  ]) {
    expect(sections).toContainEqual(expect.stringMatching(credit));
  }
});

test('every data file in src/ has a credit', () => {
  const credited = Object.values(BORROWED).flat();
  const data = sources.filter((path) => path.endsWith('.json'));
  expect(data).not.toEqual([]);
  expect(data.filter((path) => !credited.some((start) => path.startsWith(start)))).toEqual([]);
});

test('a credit for data that has moved stops the bundling', () => {
  expect(() => noticesFor(sources.filter((path) => !path.includes('/locales/')))).toThrow('the row for cldr');
});
