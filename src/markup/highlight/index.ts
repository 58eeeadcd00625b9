import { toText } from '../../go/cast.ts';
import type { Value } from '../../go/values.ts';
import { type Attributes, NO_ATTRIBUTES, printAttributes } from '../attributes.ts';
import { escapeCode } from '../escape.ts';
import type { CodeBlock } from '../markdown/hooks.ts';
import type { MarkupOptions } from '../options.ts';
import { BlockLayout, formatLines } from './format.ts';
import { catalog, NO_GRAMMAR, PLAIN_TEXT, painterOf } from './lexer.ts';
import { type HighlightSettings, highlightSettings, readOptions } from './settings.ts';
import { spansOf } from './spans.ts';
import { CLASS_THEME, inlineTheme, styles, type Theme } from './theme.ts';

export interface Highlighted {
  readonly wrapped: string;
  /** Without the `div`, `pre` and `code` around it. */
  readonly inner: string;
}

export interface HighlightHost {
  readonly options: MarkupOptions;
  /** Tells the user something, once in a build. */
  notice(message: string): void;
}

const FALLBACK_STYLE = 'swapoff';

function grammarOf(language: string, { hugoVersion }: MarkupOptions): string | undefined {
  return language === '' ? undefined : catalog().grammarOf(language, hugoVersion);
}

export function canHighlight(language: string, { options }: HighlightHost): boolean {
  return grammarOf(language, options) !== undefined;
}

/** Only a first line that names its language is trusted. */
function guessLanguage(code: string): string {
  if (/^#!.*\b(?:ba|z|k)?sh\b/.test(code)) return 'bash';
  if (code.startsWith('<?php')) return 'php';
  return /^package \w+$/m.test(code) && code.includes('fmt.') ? 'go' : 'fallback';
}

function themeOf(settings: HighlightSettings, { legacy, hugoVersion }: MarkupOptions): Theme {
  if (!settings.noClasses) return CLASS_THEME;
  const { findStyle } = styles();
  const style = findStyle(settings.style, hugoVersion) ?? findStyle(FALLBACK_STYLE, hugoVersion) ?? new Map();
  return inlineTheme(style, settings, legacy);
}

function preformatted(html: string, language: string, look: string): string {
  const name = escapeCode(language);
  return `<pre tabindex="0"${look}><code${name && ` class="language-${name}" data-lang="${name}"`}>${html}</code></pre>`;
}

function inlineCode(html: string, language: string): Highlighted {
  const wrapped = `<code class="code-inline language-${escapeCode(language)}">${html}</code>`;
  return { wrapped, inner: wrapped };
}

function render(
  code: string,
  given: string,
  attributes: Attributes,
  settings: HighlightSettings,
  host: HighlightHost,
): Highlighted {
  const { options } = host;
  const known = grammarOf(given, options);
  if (known === NO_GRAMMAR)
    host.notice(`Code in ${given.toLowerCase()} is shown without the colours that Hugo gives it.`);
  if (known === undefined && !settings.guessSyntax) {
    const inner = escapeCode(code);
    return settings.hl_inline ? inlineCode(inner, given) : { wrapped: preformatted(inner, given, ''), inner };
  }
  const language = known === undefined ? guessLanguage(code) : given;
  const theme = themeOf(settings, options);
  const painter = painterOf(known ?? grammarOf(language, options) ?? PLAIN_TEXT, options.hugoVersion);
  const lines = formatLines(spansOf(code.replace(/\r\n?/g, '\n'), painter), theme);
  if (settings.hl_inline) return inlineCode(lines.join(''), language);
  const layout = new BlockLayout(lines, settings, theme);
  const inner = layout.code();
  const classes = attributes.has('class')
    ? `${settings.wrapperClass} ${attributes.get('class')}`
    : settings.wrapperClass;
  const start = printAttributes([['class', classes], ...[...attributes].filter(([name]) => name !== 'class')]);
  return { wrapped: `<div${start}>${layout.besideNumbers(preformatted(inner, language, theme.wrapper))}</div>`, inner };
}

function renderWith(
  code: string,
  language: string,
  attributes: Attributes,
  given: Map<string, Value>,
  host: HighlightHost,
): Highlighted {
  const settings = highlightSettings(host.options.highlight, given);
  return render(toText(given.get('code') ?? code), toText(given.get('type') ?? language), attributes, settings, host);
}

/** The `highlight` function. `overrides` is a map, or text such as `linenos=table,hl_lines=2`. */
export function highlight(code: string, language: string, host: HighlightHost, overrides?: Value): string {
  return renderWith(code, language, NO_ATTRIBUTES, readOptions(overrides), host).wrapped;
}

interface FencedCode extends CodeBlock {
  readonly attributes: Attributes;
  readonly ordinal: number;
}

export function highlightCodeBlock(block: FencedCode, host: HighlightHost, overrides?: Value): Highlighted {
  const given = new Map([...readOptions(block.options), ...readOptions(overrides)]);
  if (!(given.get('lineanchors') ?? host.options.highlight.lineAnchors))
    given.set('lineanchors', `hl-${block.ordinal}`);
  return renderWith(block.inner, block.type, block.attributes, given, host);
}

export function highlightStyleNames(): readonly string[] {
  return styles().STYLE_NAMES;
}
