import { SlipwayError } from '../../system/errors.ts';
import type { Style } from './styles.lazy.ts';
import { FIXED_TEXT_SIZE, LAYOUT_CSS, styles } from './theme.ts';

interface StyleSheetOptions {
  readonly style: string;
  readonly hugoVersion: string;
  /** `light` or `dark` picks the style's counterpart if it is of the other kind. */
  readonly mode?: string | undefined;
  /** Puts every selector below `classLight` or `classDark`. */
  readonly modeSelector?: boolean | undefined;
  readonly classDark?: string | undefined;
  readonly classLight?: string | undefined;
  /** These three are written like `bold #fff000 bg:#000fff`. */
  readonly highlightStyle?: string | undefined;
  readonly lineNumbersInlineStyle?: string | undefined;
  readonly lineNumbersTableStyle?: string | undefined;
  readonly omitClassComments?: boolean | undefined;
}

/** Each class and what it stands for. */
const CLASSES = `
  bg:Background chroma:PreWrapper x:Other err:Error cl:CodeLine lnlinks:LineLink lntd:LineTableTD lntable:LineTable
  hl:LineHighlight lnt:LineNumbersTable ln:LineNumbers line:Line k:Keyword kc:KeywordConstant kd:KeywordDeclaration
  kn:KeywordNamespace kp:KeywordPseudo kr:KeywordReserved kt:KeywordType n:Name na:NameAttribute nc:NameClass
  no:NameConstant nd:NameDecorator ni:NameEntity ne:NameException nl:NameLabel nn:NameNamespace nx:NameOther
  py:NameProperty nt:NameTag nb:NameBuiltin bp:NameBuiltinPseudo nv:NameVariable vc:NameVariableClass
  vg:NameVariableGlobal vi:NameVariableInstance vm:NameVariableMagic nf:NameFunction fm:NameFunctionMagic
  l:Literal ld:LiteralDate
  s:LiteralString sa:LiteralStringAffix sb:LiteralStringBacktick sc:LiteralStringChar dl:LiteralStringDelimiter
  sd:LiteralStringDoc s2:LiteralStringDouble se:LiteralStringEscape sh:LiteralStringHeredoc si:LiteralStringInterpol
  sx:LiteralStringOther sr:LiteralStringRegex s1:LiteralStringSingle ss:LiteralStringSymbol m:LiteralNumber
  mb:LiteralNumberBin mf:LiteralNumberFloat mh:LiteralNumberHex mi:LiteralNumberInteger il:LiteralNumberIntegerLong
  mo:LiteralNumberOct o:Operator ow:OperatorWord or:OperatorReserved
  p:Punctuation c:Comment ch:CommentHashbang cm:CommentMultiline
  c1:CommentSingle cs:CommentSpecial cp:CommentPreproc cpf:CommentPreprocFile g:Generic gd:GenericDeleted
  ge:GenericEmph gr:GenericError gh:GenericHeading gi:GenericInserted go:GenericOutput gp:GenericPrompt
  gs:GenericStrong gu:GenericSubheading gt:GenericTraceback gl:GenericUnderline w:TextWhitespace`
  .trim()
  .split(/\s+/)
  .map((entry) => entry.split(':'));

const COUNTERPARTS: Readonly<Record<string, string>> = {
  'catppuccin-latte': 'catppuccin-mocha',
  'catppuccin-mocha': 'catppuccin-latte',
  github: 'github-dark',
  'github-dark': 'github',
  gruvbox: 'gruvbox-light',
  'gruvbox-light': 'gruvbox',
  'kanagawa-lotus': 'kanagawa-wave',
  'kanagawa-wave': 'kanagawa-lotus',
  'modus-operandi': 'modus-vivendi',
  'modus-vivendi': 'modus-operandi',
  monokai: 'monokailight',
  monokailight: 'monokai',
  'paraiso-dark': 'paraiso-light',
  'paraiso-light': 'paraiso-dark',
  'rose-pine': 'rose-pine-dawn',
  'rose-pine-dawn': 'rose-pine',
  'solarized-dark': 'solarized-light',
  'solarized-light': 'solarized-dark',
  'tokyonight-day': 'tokyonight-night',
  'tokyonight-night': 'tokyonight-day',
  xcode: 'xcode-dark',
  'xcode-dark': 'xcode',
};

const WORDS: Readonly<Record<string, string>> = {
  bold: 'font-weight:bold',
  italic: 'font-style:italic',
  underline: 'text-decoration:underline',
};

const PROPERTY_ORDER = ['color', 'background-color', 'font-weight', 'font-style', 'text-decoration'];
const LONG_COLOUR = /#(\w)\1(\w)\2(\w)\3/;

function declarationsOf(entry: string): string {
  const declarations = entry
    .trim()
    .split(/\s+/)
    .map((word) => {
      const [, background, colour] = /^(bg:)?(#[\da-f]{3,6})$/i.exec(word) ?? [];
      if (colour)
        return `${background ? 'background-' : ''}color:${colour.toLowerCase().replace(LONG_COLOUR, '#$1$2$3')}`;
      if (Object.hasOwn(WORDS, word)) return WORDS[word];
      throw new SlipwayError(`unknown style element "${word}"`, {
        hint: 'Use #rgb, bg:#rgb, bold, italic or underline.',
      });
    });
  const rank = (css = ''): number => PROPERTY_ORDER.findIndex((property) => css.startsWith(property));
  return declarations.sort((a, b) => rank(a) - rank(b)).join(';');
}

/** By the green of its background, which carries most of the brightness. */
function modeOf(style: Style): string {
  const colour = /background-color:#(\w+)/.exec(style.get('bg') ?? '')?.[1] ?? 'fff';
  return Number.parseInt(colour.charAt(colour.length / 3), 16) < 8 ? 'dark' : 'light';
}

function styleFor({ style: given, mode, hugoVersion }: StyleSheetOptions): Style {
  const findStyle = (name: string): Style | undefined => styles().findStyle(name, hugoVersion);
  const name = given.toLowerCase();
  if (findStyle(name) === undefined) throw new SlipwayError(`invalid style: ${name}`);
  if (mode && mode !== 'light' && mode !== 'dark') throw new SlipwayError(`invalid mode: ${mode}`);
  const style = [findStyle(name), findStyle(COUNTERPARTS[name] ?? '')].find(
    (found) => found && (!mode || modeOf(found) === mode),
  );
  if (style === undefined)
    throw new SlipwayError(`there is no ${mode} form of the style "${name}"`, {
      hint: 'Leave out mode, or choose another style.',
    });
  return style;
}

/** The style sheet that code needs when `noClasses` is off. */
export function highlightStyleSheet(options: StyleSheetOptions): string {
  const style = styleFor(options);
  const mode = modeOf(style);
  const scope = options.modeSelector ? `.${(mode === 'dark' ? options.classDark : options.classLight) || mode} ` : '';
  const overrides: Record<string, string | undefined> = {
    hl: options.highlightStyle,
    ln: options.lineNumbersInlineStyle,
    lnt: options.lineNumbersTableStyle,
  };
  const background = `${style.get('bg') ?? ''};`;
  const wrappers: Record<string, string> = { bg: background, chroma: background + FIXED_TEXT_SIZE };
  const rules = CLASSES.map(([name = '', meaning]) => {
    const own = overrides[name] ? declarationsOf(overrides[name]) : style.get(name);
    const css = wrappers[name] ?? (LAYOUT_CSS[name] ?? '') + (own ?? '');
    const selector = scope + (name in wrappers ? `.${name}` : `.chroma .${name}`);
    return css && `${options.omitClassComments ? '' : `/* ${meaning} */ `}${selector} { ${css} }\n`;
  });
  return rules.join('');
}
