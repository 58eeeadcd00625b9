import type { HighlightSettings } from './settings.ts';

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
  token(className: string): string;
}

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
  token: withClass,
};

const BOX = 'padding:0;margin:0;border:0;';
const NUMBER = 'white-space:pre;-webkit-user-select:none;user-select:none;margin-right:0.4em;padding:0 0.4em 0 0.4em;';

export function inlineTheme(style: ReadonlyMap<string, string>, settings: HighlightSettings, isOld: boolean): Theme {
  const { tabWidth, highlightedLines } = settings;
  const tabProperties = tabWidth === 0 || tabWidth === 8 ? [] : ['-moz-tab-size', '-o-tab-size', 'tab-size'];
  const wrapper = [
    `${style.get('bg') ?? ''};`,
    ...tabProperties.map((property) => `${property}:${tabWidth};`),
    isOld ? '' : '-webkit-text-size-adjust:none;',
    highlightedLines.length > 0 ? 'display:grid;' : '',
  ];
  const number = withStyle(NUMBER + (style.get('ln') ?? ''));
  return {
    wrapper: withStyle(wrapper.join('')),
    table: withStyle(`border-spacing:0;${BOX}`),
    numberCell: withStyle(`vertical-align:top;${BOX}`),
    codeCell: withStyle(`vertical-align:top;${BOX};width:100%`),
    line: withStyle('display:flex;'),
    markedLine: withStyle(`display:flex; ${style.get('hl') ?? ''}`),
    markedNumber: withStyle(style.get('hl')),
    lineCode: '',
    numberInLine: number,
    numberInTable: number,
    numberLink: withStyle('outline:none;text-decoration:none;color:inherit'),
    token: (className) => withStyle(style.get(className)),
  };
}
