import type { Refractor } from 'refractor/core';
import markupTemplating from 'refractor/markup-templating';

const ACTION = /\{\{(?:-?\s*\/\*[\s\S]*?\*\/\s*-?|(?:"(?:[^"\\\n]|\\.)*"|`[^`]*`|[^"`])*?)\}\}/g;

const INSIDE_ACTION = {
  comment: /^\{\{-?\s*\/\*[\s\S]*/,
  string: { pattern: /"(?:[^"\\\n]|\\.)*"|`[^`]*`|'(?:[^'\\\n]|\\.)*'/, greedy: true },
  delimiter: /^\{\{-?|-?\}\}$/,
  'attr-name': /(?<!\d)(?:\.\w*)+/,
  keyword:
    /(?<!\$)\b(?:and|block|break|continue|define|else|end|eq|ge|gt|if|index|le|len|lt|ne|nil|not|or|print|printf|println|range|template|with)\b/,
  boolean: /\b(?:false|true)\b/,
  name: /\$?\w+|\$/,
  operator: /:?=|[|(),]/,
};

/** Go's templates, which Prism has no grammar for, in plain text. */
export function goTextTemplate(prism: Refractor): void {
  prism.languages['go-text-template'] = { action: { pattern: ACTION, greedy: true, inside: INSIDE_ACTION } };
}
goTextTemplate.displayName = 'go-text-template';

interface Templating {
  buildPlaceholders(env: unknown, language: string, pattern: RegExp): void;
  tokenizePlaceholders(env: unknown, language: string): void;
}

/** The same within HTML. Actions are set aside while the HTML is read, since they may stand inside a tag. */
export function goHtmlTemplate(prism: Refractor): void {
  // The name is part of each placeholder, which must be one word to a script or style sheet around it.
  const name = 'gotemplate';
  prism.register(markupTemplating);
  prism.languages[name] = INSIDE_ACTION;
  const templating = prism.languages['markup-templating'] as unknown as Templating;
  const { hooks } = prism as unknown as typeof import('prismjs');
  hooks.add('before-tokenize', (env) =>
    templating.buildPlaceholders(Object.assign(env, { language: name }), name, ACTION),
  );
  hooks.add('after-tokenize', (env) => templating.tokenizePlaceholders(env, name));
}
goHtmlTemplate.displayName = 'go-html-template';
