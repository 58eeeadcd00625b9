import { expect, test } from 'vitest';
import { expectExamples, failureOf } from './examples.ts';

const config = 'theme = "t"\n[languages.en]\nweight = 1\n[languages.pl]\nweight = 2';
const files = {
  'i18n/en.toml': `
    hello = "Hello, {{ .name }}"
    onlyEnglish = "fallback"
    [day]
    one = "a day"
    other = "{{ .Count }} days"
    [nav.top]
    other = "Top"`,
  'themes/t/i18n/en.json': '{ "onlyEnglish": "hidden", "themed": { "other": "from the theme" } }',
  'i18n/pl.yaml': `
- id: day
  translation: { one: dzień, few: "{{ . }} dni (few)", many: "{{ .Count }} dni (many)", other: dnia }
- id: broken
  translation: "{{ .Count"`,
};

test('messages take data, plurals and nested ids, and the site overrides its theme', () =>
  expectExamples(
    `
    T "hello" (dict "name" "Ann") → Hello, Ann
    {{ T "day" 1 }}, {{ T "day" 0 }}, {{ T "day" (dict "Count" 1) }}, {{ T "day" (dict "Count" 1.0) }} → a day, 0 days, a day, 1 days
    i18n "nav.top" → Top
    {{ T "themed" }}, {{ T "onlyEnglish" }} → from the theme, fallback
    T "missing" →
  `,
    { config, files },
  ));

test('another language has its own plural rules, and falls back to the default one', async () => {
  const site = await expectExamples(
    `
    {{ T "day" 1 }}, {{ T "day" 22 }}, {{ T "day" 12 }}, {{ T "day" 1.5 }} → dzień, 22 dni (few), 12 dni (many), dnia
    T "onlyEnglish" → fallback
    T "broken" 1 →
  `,
    { config, files, output: 'pl/index.txt' },
  );
  expect(site.warnings.join()).toContain('the translation of "broken" failed');
});

test('missing translations can be shown and logged', async () => {
  const site = await expectExamples('T "onlyEnglish" → [i18n] onlyEnglish', {
    config: `enableMissingTranslationPlaceholders = true\nprintI18nWarnings = true\n${config}`,
    files,
    output: 'pl/index.txt',
  });
  expect(site.warnings).toContain('i18n|MISSING_TRANSLATION|pl|onlyEnglish');
});

test('the locale picks the file, except for an older hugoVersion', async () => {
  const setting = {
    config: 'languageCode = "en-GB"',
    files: { 'i18n/en.toml': 'c = "color"', 'i18n/en_GB.toml': 'c = "colour"' },
  };
  await expectExamples('T "c" → colour', setting);
  await expectExamples('T "c" → color', { ...setting, options: { hugoVersion: '0.111.3' } });
});

test('a broken file is an error at its line', async () => {
  const error = await failureOf('{{ T "a" }}', { files: { 'i18n/en.toml': 'a = "x"\nb = ' } });
  expect(error.location).toMatchObject({ file: expect.stringContaining('en.toml'), line: 2 });
});
