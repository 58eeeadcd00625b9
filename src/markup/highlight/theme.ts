import type { Legacy } from '../../config/index.ts';
import { loadLazy } from '../../system/lazy.ts';
import { memoized } from '../../system/memo.ts';
import type { HighlightSettings } from './settings.ts';
import { keyedByWord } from './spans.ts';
import type { Style } from './styles.lazy.ts';

/** The attribute, with a space before it or else empty, that gives each part of a code block its look. */
export interface Theme {
  readonly wrapper: string;
  readonly table: string;
  readonly numberCell: string;
  readonly codeCell: string;
  readonly line: string;
  readonly markedLine: string;
  readonly markedNumber: string;
  readonly lineCode: string;
  readonly numberInLine: string;
  readonly numberInTable: string;
  readonly numberLink: string;
  /** The start tag for a token's class; empty if it needs none. */
  token(className: string): string;
}

export const styles = (): typeof import('./styles.lazy.ts') => loadLazy('styles');

const withClass = (name: string): string => name && ` class="${name}"`;
const withStyle = (css: string | undefined): string => (css ? ` style="${css}"` : '');

export const CLASS_THEME: Theme = {
  wrapper: withClass('chroma'),
  table: withClass('lntable'),
  numberCell: withClass('lntd'),
  codeCell: withClass('lntd'),
  line: withClass('line'),
  markedLine: withClass('line hl'),
  markedNumber: withClass('hl'),
  lineCode: withClass('cl'),
  numberInLine: withClass('ln'),
  numberInTable: withClass('lnt'),
  numberLink: withClass('lnlinks'),
  token: (className) => className && `<span class="${className}">`,
};

export const FIXED_TEXT_SIZE = '-webkit-text-size-adjust:none;';
const BOX = 'padding:0;margin:0;border:0;';
const NUMBER = 'white-space:pre;-webkit-user-select:none;user-select:none;margin-right:0.4em;padding:0 0.4em 0 0.4em;';

/** What lays a block out, whatever its colours, by class. */
export const LAYOUT_CSS: Readonly<Record<string, string>> = {
  line: 'display:flex;',
  ln: NUMBER,
  lnlinks: 'outline:none;text-decoration:none;color:inherit',
  lnt: NUMBER,
  lntable: `border-spacing:0;${BOX}`,
  lntd: `vertical-align:top;${BOX}`,
};

/** Classes whose parent is not the one that their first letter names. */
const PARENTS = keyedByWord({
  n: 'fm py vc vg vi vm',
  nb: 'bp',
  l: 's m',
  s: 'dl',
  m: 'il',
  '': 'bg err hl ln lnt',
});

/**
 * A class that has the block's own colour looks, on a page, as its parent does. Older sheets leave such a class out,
 * as all do one that only turns off its parent's italics.
 */
function inlineCssOf(className: string, style: Style): string {
  const own = style.get(className);
  if (own && !style.get('bg')?.startsWith(`${own};`)) return own;
  const parent = PARENTS.get(className) ?? (className.length > 1 ? className.charAt(0) : '');
  const inherited = parent && inlineCssOf(parent, style);
  return own || inherited.includes('color') ? inherited : '';
}

const startTagsByStyle = new WeakMap<Style, Map<string, string>>();

export function inlineTheme(style: Style, settings: HighlightSettings, legacy: Legacy): Theme {
  const { tabWidth, highlightedLines } = settings;
  const tabProperties = tabWidth === 0 || tabWidth === 8 ? [] : ['-moz-tab-size', '-o-tab-size', 'tab-size'];
  const wrapper = [
    `${style.get('bg') ?? ''};`,
    ...tabProperties.map((property) => `${property}:${tabWidth};`),
    legacy.oldHighlightMarkup ? '' : FIXED_TEXT_SIZE,
    highlightedLines.length > 0 ? 'display:grid;' : '',
  ];
  const startTags = memoized(startTagsByStyle, style, () => new Map<string, string>());
  const startTagOf = (className: string): string => {
    const isPlainName = className === 'bp' && legacy.fewerCodeLanguages && !style.get('bp');
    const css = inlineCssOf(isPlainName ? 'n' : className, style);
    return css && `<span style="${css}">`;
  };
  return {
    wrapper: withStyle(wrapper.join('')),
    table: withStyle(LAYOUT_CSS.lntable),
    numberCell: withStyle(LAYOUT_CSS.lntd),
    codeCell: withStyle(`${LAYOUT_CSS.lntd};width:100%`),
    line: withStyle(LAYOUT_CSS.line),
    markedLine: withStyle(`${LAYOUT_CSS.line} ${style.get('hl') ?? ''}`),
    markedNumber: withStyle(style.get('hl')),
    lineCode: '',
    numberInLine: withStyle(NUMBER + (style.get('ln') ?? '')),
    numberInTable: withStyle(NUMBER + (style.get('lnt') ?? '')),
    numberLink: withStyle(LAYOUT_CSS.lnlinks),
    token: (className) => startTags.get(className) ?? memoized(startTags, className, () => startTagOf(className)),
  };
}
