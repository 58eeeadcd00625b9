/** How the tokens of one of Prism's grammars become the short class names that Chroma's style sheets use. */
export interface ClassRules {
  /** By `type` or `parent.type`. An empty class is plain text, and `=` the class of the enclosing token. */
  readonly types: ReadonlyMap<string, string>;
  /** By text, for keywords and operators. */
  readonly words: ReadonlyMap<string, string>;
  /** The class of a word that no token covers. */
  readonly name: string;
  /** Whether a string's class tells its kind of quotes. */
  readonly quotes: boolean;
  /** The class of white space between tokens. */
  readonly space: string;
  /** The class of any other character that no token covers. */
  readonly other: string;
}

/** Names with spaces between them, by class. */
type NamesByClass = Readonly<Record<string, string>>;

interface Dialect {
  readonly types?: NamesByClass;
  readonly words?: NamesByClass;
  readonly name?: string;
  readonly quotes?: boolean;
  readonly space?: string;
  readonly other?: string;
}

const COMMON_TYPES: NamesByClass = {
  c: 'comment',
  cp: 'prolog doctype cdata shebang hashbang macro directive preprocessor delimiter important',
  gd: 'deleted',
  ge: 'italic',
  gh: 'title',
  gi: 'inserted',
  gs: 'bold',
  gu: 'coord',
  k: 'keyword atrule instruction control-flow',
  kc: 'boolean null nil',
  kt: 'type builtin-type',
  ld: 'datetime date',
  m: 'number',
  na: 'attr-name',
  nb: 'builtin',
  nc: 'class-name',
  nd: 'decorator annotation attribute',
  nf: 'function function-definition method',
  ni: 'entity',
  nl: 'label',
  nn: 'namespace',
  no: 'constant',
  nt: 'tag selector key',
  nv: 'variable',
  nx: 'name',
  o: 'operator',
  p: 'punctuation',
  py: 'property',
  s: 'string attr-value template-string string-literal triple-quoted-string string-interpolation heredoc scalar',
  sc: 'char',
  si: 'interpolation-punctuation',
  sr: 'regex regex-literal',
  ss: 'symbol',
  '=': 'attr-value.punctuation tag.namespace attr-name.namespace doctype.punctuation doctype.name doctype.string regex.regex-source key.punctuation decorator.punctuation namespace.punctuation',
  '': 'interpolation script style',
};

const JAVASCRIPT: Dialect = {
  name: 'nx',
  quotes: true,
  types: { nx: 'function class-name constant property' },
  words: {
    kc: 'null undefined NaN Infinity',
    kd: 'var let with function',
    kr: 'abstract async await class const debugger enum export extends implements import interface package private protected public static super',
    nx: 'from as get set',
    o: ':',
    p: '=> ...',
  },
};
const TYPESCRIPT: Dialect = { ...JAVASCRIPT, types: { ...JAVASCRIPT.types, kt: 'builtin' } };

const C: Dialect = {
  name: 'n',
  types: { n: 'class-name constant', cpf: 'macro.string', '=': 'macro.directive' },
  words: { kt: 'bool char double float int long short signed unsigned void' },
};

const JAVA: Dialect = {
  name: 'n',
  types: { n: 'class-name constant' },
  words: {
    kc: 'null',
    kd: 'abstract class enum extends final implements interface private protected public record static synchronized throws',
    kn: 'import package',
    kt: 'boolean byte char double float int long short void',
  },
};

const SHELL: Dialect = {
  quotes: true,
  types: {
    '': 'function parameter',
    nv: 'environment',
    nb: 'builtin',
    gp: 'shell-symbol info',
    go: 'output',
  },
  words: { o: '[ ] [[ ]] ( ) { }', p: '|', '': '> >> <' },
};

const CSS: Dialect = {
  name: 'kc',
  quotes: true,
  types: {
    k: 'property rule',
    kc: 'color',
    kt: 'unit',
    mh: 'hexcode',
    nb: 'function',
    nc: 'class',
    nd: 'pseudo-class pseudo-element',
    nn: 'id',
    nt: 'attribute',
    o: 'combinator',
    '': 'atrule',
  },
};

const JSON_DIALECT: Dialect = { quotes: true, types: { nt: 'property', p: 'operator' } };

const DIALECTS: Readonly<Record<string, Dialect>> = {
  bash: SHELL,
  c: C,
  cpp: C,
  csharp: { ...JAVA, words: { kt: 'bool byte char decimal double float int long short string uint ulong var' } },
  css: CSS,
  diff: { types: { '=': 'prefix', '': 'unchanged' } },
  go: {
    space: 'w',
    name: 'nx',
    words: {
      kc: 'nil iota',
      kd: 'var func struct map chan type interface const',
      kn: 'import package',
      kt: 'bool byte complex64 complex128 error float32 float64 int int8 int16 int32 int64 rune string uint uint8 uint16 uint32 uint64 uintptr',
      nb: 'append cap close copy delete len make new panic print println recover',
      nx: '_',
      p: '= < > !',
    },
  },
  ini: { types: { k: 'section section-name', na: 'key', s: 'value', o: 'punctuation', '=': 'section.punctuation' } },
  java: { ...JAVA, space: 'w', types: { nc: 'class-name', n: 'constant' } },
  javascript: JAVASCRIPT,
  json: JSON_DIALECT,
  json5: JSON_DIALECT,
  jsx: JAVASCRIPT,
  kotlin: { name: 'n' },
  latex: { types: { k: 'function equation-command', nb: 'equation' } },
  less: CSS,
  makefile: { types: { nf: 'target builtin-target' } },
  markdown: {
    types: {
      '=': 'title.punctuation bold.punctuation italic.punctuation',
      gd: 'strike',
      k: 'list blockquote',
      na: 'url.url',
      nt: 'url.content',
      sb: 'code-snippet code',
      '': 'punctuation operator',
    },
  },
  php: { name: 'nx', quotes: true },
  python: {
    name: 'n',
    quotes: true,
    words: { bp: 'self cls', kn: 'import from', nb: 'print', ow: 'and or not in is' },
  },
  ruby: { name: 'n', quotes: true, types: { si: 'delimiter', no: 'class-name' }, words: { nb: 'puts p require' } },
  rust: {
    space: 'w',
    name: 'n',
    types: { fm: 'macro', n: 'class-name namespace constant', cp: 'attribute' },
    words: { kd: 'let', kt: 'bool char f32 f64 i8 i16 i32 i64 i128 isize str u8 u16 u32 u64 u128 usize' },
  },
  sass: CSS,
  scss: CSS,
  'shell-session': SHELL,
  sql: { space: 'w', name: 'n' },
  swift: { name: 'n' },
  toml: { quotes: true, types: { nx: 'key table' } },
  tsx: TYPESCRIPT,
  typescript: TYPESCRIPT,
  xml: { types: { nt: 'tag.punctuation', na: 'attr-equals' } },
  yaml: {
    space: 'w',
    other: 'l',
    name: 'l',
    quotes: true,
    types: { nn: 'directive', l: 'important tag' },
    words: { '': '-', nn: '---' },
  },
};

function classesByName(...tables: (NamesByClass | undefined)[]): Map<string, string> {
  const rows = tables.flatMap((table) => Object.entries(table ?? {}));
  return new Map(rows.flatMap(([className, names]) => names.split(' ').map((name) => [name, className] as const)));
}

export function classRulesOf(grammar: string): ClassRules {
  const { types, words, name = '', quotes = false, space = '', other = '' } = DIALECTS[grammar] ?? {};
  return {
    types: classesByName({ o: 'attr-equals' }, COMMON_TYPES, types),
    words: classesByName(words),
    name,
    quotes,
    space,
    other,
  };
}

const QUOTE_CLASSES: Readonly<Record<string, string>> = { '"': 's2', "'": 's1', '`': 'sb' };
const WORD_CLASSES = new Set(['k', 'kc', 'nb', 'nf', 'o', 'p']);

/** The more exact class that a token's text calls for. */
export function refineClass(className: string, text: string, rules: ClassRules): string {
  if (className === 's') return (rules.quotes && QUOTE_CLASSES[/["'`]/.exec(text)?.[0] ?? '']) || className;
  if (className === 'c') return text.startsWith('<!--') ? 'c' : /^(?:\{\{-? ?)?\/\*/.test(text) ? 'cm' : 'c1';
  if (className === 'gh') return text.startsWith('##') ? 'gu' : className;
  if (className === 'm') return /^0x/i.test(text) ? 'mh' : text.includes('.') ? 'mf' : 'mi';
  return WORD_CLASSES.has(className) ? (rules.words.get(text) ?? className) : className;
}
