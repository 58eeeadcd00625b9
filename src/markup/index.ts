export { DEFERRABLE_HOOKS, RenderAhead } from './ahead/index.ts';
export { anchorize } from './anchors.ts';
export type { Attributes } from './attributes.ts';
export { emojify } from './emoji.ts';
export { type Converted, convertAsciiDoc, convertPandoc, convertRst, type ExternalCall } from './external.ts';
export { isMarkdown, type MarkupFormat, markupFormat, ORG_DIVIDER, summaryDividerOf } from './formats.ts';
export {
  canHighlight,
  type HighlightHost,
  highlight,
  highlightCodeBlock,
  highlightStyleNames,
} from './highlight/index.ts';
export { lineRanges } from './highlight/settings.ts';
export { highlightStyleSheet } from './highlight/style-sheet.ts';
export type { Element, ElementKind, Hook, RenderHost, TableRows } from './markdown/hooks.ts';
export { Markdown, type ParsedDocument } from './markdown/markdown.ts';
export { MarkupMistake } from './mistake.ts';
export { type MarkupOptions, markupOptions } from './options.ts';
export { convertOrg } from './org/index.ts';
export { EMPTY_OUTLINE, type HeadingNode, nestHeadings, type Outline, tableOfContents } from './outline.ts';
export { hasShortcodeSyntax, parseContent, type Segment, type ShortcodeCall } from './shortcodes/parse.ts';
export { DIVIDER_BLOCK, fillPlaceholders, hasPlaceholders, placeholder } from './shortcodes/placeholders.ts';
export {
  firstCharacters,
  firstSentences,
  splitAfterWords,
  splitAtDivider,
  withoutParagraph,
  withoutParagraphTags,
} from './summary.ts';
