import { expect } from 'vitest';
import { buildError, buildSite, type Files } from '../../support/site.ts';

const SEPARATOR = '\n<<next>>\n';

const PLAIN_TEXT_HOME = `
baseURL = "https://example.org/docs/"
[outputFormats.text]
mediaType = "text/plain"
isPlainText = true
[outputs]
home = ["text"]
`;

interface Setting {
  /** Top-level keys first, since the rest of the config follows. */
  config?: string;
  files?: Files;
  options?: object;
  output?: string;
}

function siteFiles(template: string, { config = '', files }: Setting) {
  const [keys = '', ...tables] = config.split(/^(?=\[)/m);
  const toml = config.startsWith('[') ? PLAIN_TEXT_HOME + config : `${keys}\n${PLAIN_TEXT_HOME}${tables.join('')}`;
  return { 'hugo.toml': toml, 'layouts/home.text.txt': template, ...files };
}

/** Each line is `PIPELINE → result`, or a whole template before the arrow. In a result, ⏎ is a line break. */
function parse(table: string) {
  return table
    .trim()
    .split('\n')
    .map((line) => {
      const [code = '', result = ''] = line.trim().split(/ →(?: |$)/);
      return { code, template: code.startsWith('{{') ? code : `{{ ${code} }}`, result };
    });
}

/** Runs all examples in one build, in a format that escapes nothing. */
export async function expectExamples(table: string, setting: Setting = {}) {
  const examples = parse(table);
  const template = examples.map((example) => example.template).join(SEPARATOR);
  const site = await buildSite(siteFiles(template, setting), setting.options);
  const results = site.read(setting.output ?? 'index.txt').split(SEPARATOR);
  expect(examples.map(({ code }, at) => `${code} → ${results[at]?.replaceAll('\n', '⏎')}`)).toEqual(
    examples.map(({ code, result }) => `${code} → ${result}`),
  );
  return site;
}

/** Here a result is a part of the error that the pipeline must end in. */
export async function expectErrors(table: string, setting: Setting = {}) {
  const examples = parse(table);
  const template = examples.map(({ code }) => `{{ (try (${code})).Err }}`).join(SEPARATOR);
  const site = await buildSite(siteFiles(template, setting), setting.options);
  const errors = site.read('index.txt').split(SEPARATOR);
  for (const [at, { code, result }] of examples.entries()) expect.soft(errors[at], code).toContain(result);
}

export function failureOf(template: string, setting: Setting = {}) {
  return buildError(siteFiles(template, setting), setting.options);
}
