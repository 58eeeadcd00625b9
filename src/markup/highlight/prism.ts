import type { Grammar, Token } from 'prismjs';
import { refractor, type Syntax } from 'refractor/core';
import * as grammars from './grammars.ts';

export type PrismToken = Token;
export type Tokenizer = (code: string) => readonly (string | Token)[];

// refractor inherits from Prism's own object, whose grammars and hooks it uses.
const prism: typeof import('prismjs') = Object.getPrototypeOf(refractor);
const BARE_LANGUAGES = { ...prism.languages };

/** Chroma gives all names in these languages one class, so the costly patterns that tell them apart are dropped. */
const SCRIPT_LANGUAGES = ['javascript', 'jsx', 'tsx', 'typescript'];
const KINDS_OF_NAME = [
  'class-name',
  'constant',
  'function',
  'function-variable',
  'literal-property',
  'parameter',
  'string-property',
];

function dropKindsOfName(languages: typeof prism.languages): void {
  for (const language of SCRIPT_LANGUAGES) {
    for (const kind of KINDS_OF_NAME) Reflect.deleteProperty(languages[language] ?? {}, kind);
  }
}

function syntaxesOf(name: string): Syntax[] {
  const all: Readonly<Record<string, Syntax>> = grammars;
  const key = name === 'xml' ? 'markup' : name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  const embedded = name === 'markup' || name === 'go-html-template' ? [grammars.css, grammars.javascript] : [];
  // The others extend CSS as it is when they are defined, so its finer tokens must come first.
  const base = ['css', 'less', 'sass', 'scss'].includes(name) ? [grammars.cssExtras] : [];
  return [base, all[key] ?? [], embedded].flat();
}

/**
 * Prism's grammars change one another as they are defined. Each language gets a set of its own,
 * so that its output does not depend on which others were used before it, or on which thread.
 */
export function createTokenizer(name: string): Tokenizer {
  const own = { languages: { ...BARE_LANGUAGES }, hooks: { ...prism.hooks, all: {} } };
  Object.assign(prism, own);
  for (const syntax of syntaxesOf(name)) refractor.register(syntax);
  dropKindsOfName(own.languages);
  return (code) => {
    Object.assign(prism, own);
    const env = { code, language: name, grammar: own.languages[name] as Grammar, tokens: [] as (string | Token)[] };
    prism.hooks.run('before-tokenize', env);
    env.tokens = prism.tokenize(env.code, env.grammar);
    prism.hooks.run('after-tokenize', env);
    return env.tokens;
  };
}
