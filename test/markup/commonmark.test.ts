import { tests } from 'commonmark-spec';
import { expect, test } from 'vitest';
import { buildPages } from '../support/content.ts';

const config = `
[markup.highlight]
codeFences = false
[markup.goldmark.renderer]
unsafe = true
xhtml = true
[markup.goldmark.parser]
autoHeadingID = false
attribute.title = false
[markup.goldmark.extensions]
definitionList = false
footnote.enable = false
linkify = false
strikethrough = false
table = false
taskList = false
typographer.disable = true
`;

// The specification shows each tab as an arrow.
const withTabs = (text: string) => text.replaceAll('→', '\t');

test('every example of the CommonMark specification gives its HTML, byte for byte', async () => {
  const { pages } = await buildPages(
    tests.map(({ markdown }) => withTabs(markdown)),
    { config },
  );
  const failures = tests
    .map(({ number, markdown, html }, index) => ({ number, markdown, expected: withTabs(html), actual: pages[index] }))
    .filter(({ expected, actual }) => expected !== actual);
  expect(tests.length).toBeGreaterThan(650);
  expect(failures).toEqual([]);
});
