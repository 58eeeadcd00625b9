import { expect } from 'vitest';
import { buildSite, type Files } from '../../support/site.ts';

export type Cases = readonly (readonly [template: string, output: string])[];

/** Runs each template as a layout of its own, all in one site, and compares every output. */
export async function expectOutputs(extension: string, cases: Cases, files: Files = {}, options = {}) {
  const layouts = cases.flatMap(([template], index) => [
    [`layouts/case${index}.${extension}`, template],
    [
      `content/case${index}.md`,
      `---\nlayout: case${index}\ntitle: A & B\ntags: [x, y]\nCamelCase: {Inner: 1}\n---\n*Hi*`,
    ],
  ]);
  const site = await buildSite({ ...Object.fromEntries(layouts), ...files }, options);
  expect(cases.map(([template], index) => [template, site.read(`case${index}/index.html`)])).toEqual(cases);
}
