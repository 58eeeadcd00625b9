import type { Exception } from 'sass-embedded';

/** Takes the text before the fault, the faulty text and the text after it. Lines keep their numbers. */
type Repair = (before: string, fault: string, after: string) => string;

/** What LibSass let pass, by Dart Sass's complaint about it. */
const REPAIRS: readonly (readonly [complaint: RegExp, repair: Repair])[] = [
  // @extend .a.b
  [
    /^compound selectors may no longer be extended/,
    (before, fault, after) => before + fault.replace(/(?<=[\w\])-])(?=[.#%:[])/g, ', ') + after,
  ],
  // @media screen and(min-width: 1px)
  [/^Expected whitespace/, (before, fault, after) => `${before} ${fault}${after}`],
  // An @extend of something that is not there, or is outside the @media block.
  [/^The target selector was not found/, (before, fault, after) => `${before}${fault} !optional${after}`],
  // A line without its semicolon.
  [/^expected ";"/, (before, fault, after) => before.replace(/(?<=\S)(\s*\n\s*)$/, ';$1') + fault + after],
  // Tabs among spaces, or lines that do not line up, in the indented syntax.
  [
    /^(?:Expected (?:spaces|tabs)|Tabs and spaces may not be mixed|Inconsistent indentation|Indenting at the beginning)/,
    (before, fault, after) => reindented(before + fault + after),
  ],
  // & > a, or & { }, outside any rule.
  [
    /^(?:Top-level selectors may not contain the parent selector|A top-level selector may not contain a parent)/,
    (before, fault, after) => before + fault.replaceAll('&', /^\s*[{,]/.test(after) ? ':root' : '') + after,
  ],
];

/** LibSass asks only whether a line is indented further than those above it. */
function reindented(text: string): string {
  const widths: number[] = [];
  return text.replace(/^[ \t]*(?=\S)/gm, (indent) => {
    while ((widths.at(-1) ?? -1) >= indent.length) widths.pop();
    return '  '.repeat(widths.push(indent.length) - 1);
  });
}

/** The style sheet without the fault, or undefined if LibSass would have refused it too. */
export function repairForDartSass(text: string, { sassMessage, span }: Exception): string | undefined {
  const repair = REPAIRS.find(([complaint]) => complaint.test(sassMessage))?.[1];
  const [start, end] = [span.start.offset, span.end.offset];
  const repaired = repair?.(text.slice(0, start), text.slice(start, end), text.slice(end));
  return repaired === text ? undefined : repaired;
}

const CSS_IMPORT = /^([ \t]*)(@import "[^"*]*\.css";)/gm;
const HIDDEN_IMPORT = /\/\* kept: (@import "[^"*]*";) \*\//g;

/** Sass moves plain CSS imports to the top. Hidden in comments they stay in place, where PostCSS can inline them. */
export function hideCssImports(scss: string): string {
  return scss.replace(CSS_IMPORT, '$1/* kept: $2 */');
}

export function restoreCssImports(css: string): string {
  return css.replace(HIDDEN_IMPORT, '$1');
}

/** Expanded CSS in one of LibSass's own styles: `nested` closes a rule on its last line, and `compact` is one line a rule. */
export function inLibSassStyle(css: string, style: string): string {
  if (style === 'expanded' || style === 'compressed') return css;
  const nested = css.replace(/(?<=[;}/])\n *\}(?=\n|$)/g, ' }');
  return style === 'compact' ? nested.replace(/(?<=[{;,])\n +/g, ' ') : nested;
}
