export { firstUpper, titleCase, toLower, toUpper } from './case.ts';
export { escapeHtml, HTML_ESCAPES, unescapeHtml } from './html.ts';
export { humanize } from './humanize.ts';
export { escapeFilePath, escapeLinkPath, percentEncode, removeAccents, sanitizePath, unescapePath } from './paths.ts';
export { pluralize, singularize } from './plural.ts';
export { countCjkWords, countRunes, countWords, hasCjk, isSpace, splitWords, trimSpace } from './words.ts';
