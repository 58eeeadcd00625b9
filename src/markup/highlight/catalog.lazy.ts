import languages from './languages.json' with { type: 'json' };
import styles from './styles.json' with { type: 'json' };

/*
 * The language names are those that Hugo's documentation lists, each under the grammar that reads it.
 * The colours are those of Chroma's styles (https://github.com/alecthomas/chroma, MIT licence), many of which come
 * from Pygments, as `hugo gen chromastyles` of Hugo 0.111.3 prints them: for each declaration, its classes.
 */

/** Styles that are newer than that, each with the one that looks most like it. */
const STAND_INS: Readonly<Record<string, string>> = {
  ashen: 'gruvbox',
  'aura-theme-dark': 'dracula',
  'aura-theme-dark-soft': 'dracula',
  darcula: 'onedark',
  evergarden: 'gruvbox',
  'kanagawa-dragon': 'gruvbox',
  'kanagawa-lotus': 'gruvbox-light',
  'kanagawa-wave': 'rose-pine-moon',
  nordic: 'nord',
  rpgle: 'vs',
  'tokyonight-day': 'catppuccin-latte',
  'tokyonight-moon': 'catppuccin-macchiato',
  'tokyonight-night': 'catppuccin-mocha',
  'tokyonight-storm': 'catppuccin-frappe',
};

/** The languages that Hugo 0.111 does not know. */
export const NEWER_LANGUAGES = new Set(
  `agda ahk alloy ampl ansible aql art arturo atl autohotkey autoit avsc beef c3 containerfile core csv cue dax
  desktop desktop_entry devicetree dts edn erb gd3 gdscript3 gemfile-lock gemfile.lock gemfilelock gemini gemtext
  gettext gleam gmi gmni go-template hare holyc html+erb html+ruby iscdhcpd janet json5 jsonata jsonc jsonl
  jsonnet kak kakoune kakrc kakscript kdl kts lateralus lean lean4 lilypond lox ltl luau markless materialize mbt
  mcf mess microcad modelica mojo moon moonbit moonscript mzsql natural ndisasm nsh nsi nsis nu objectpascal odin
  po pot promela prql rego rgbasm rhtml ring rpgle rpmspec salt scdoc sls smali snbt sourcepawn sp spade spec
  sqlrpgle starlark tal templ txtpb typst ucode uxntal vtt wast wat webvtt wgsl yaml+jinja z80`.split(/\s+/),
);

function keyedByWord(table: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(Object.entries(table).flatMap(([value, words]) => words.split(' ').map((word) => [word, value])));
}

const GRAMMARS = keyedByWord(languages);
const STYLES = new Map(Object.entries(styles).map(([name, style]) => [name, keyedByWord(style)]));

/** The grammar for a language's name or a file's; `plain` for one that is known but has no grammar. */
export function grammarOf(language: string): string | undefined {
  const name = language.toLowerCase();
  return GRAMMARS.get(name) ?? GRAMMARS.get(name.slice(name.lastIndexOf('.') + 1));
}

/** CSS declarations by class. */
export function findStyle(style: string): ReadonlyMap<string, string> | undefined {
  const name = style.toLowerCase();
  return STYLES.get(name) ?? STYLES.get(STAND_INS[name] ?? '');
}

export const FALLBACK_STYLE = keyedByWord(styles.swapoff);
