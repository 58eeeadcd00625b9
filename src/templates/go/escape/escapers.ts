import {
  escapeScriptRegExp,
  escapeScriptString,
  escapeScriptTemplate,
  escapeScriptValue,
  escapeStyleString,
  filterStyleValue,
} from './code-escapers.ts';
import type { Context, State } from './context.ts';
import {
  type Escaper,
  escapeAttribute,
  escapeHtml,
  escapeRcdata,
  escapeUnquotedAttribute,
  filterAttributeName,
  refuseEmpty,
} from './html-escapers.ts';
import { escapeQuery, escapeSrcset, filterUrl, normalizeUrl } from './url-escapers.ts';

const BY_STATE: Readonly<Partial<Record<State, Escaper>>> = {
  text: escapeHtml,
  rcdata: escapeRcdata,
  attributeName: filterAttributeName,
  metaUrl: filterUrl,
  srcset: escapeSrcset,
  js: escapeScriptValue,
  jsString: escapeScriptString,
  jsTemplate: escapeScriptTemplate,
  jsRegExp: escapeScriptRegExp,
  css: filterStyleValue,
};

/** The escapers that Go's `html` and `urlquery` replace when they end a pipeline, so that nothing is escaped twice. */
export const REPLACED_BY: ReadonlyMap<string, readonly Escaper[]> = new Map([
  ['html', [escapeHtml, escapeRcdata, escapeAttribute]],
  ['urlquery', [escapeQuery, normalizeUrl]],
]);

const discard: Escaper = () => '';

/** What a printed value goes through, innermost language first. */
export function escapersFor(context: Context): readonly Escaper[] {
  const escapers = languageEscapers(context);
  if (context.delimiter === '') return escapers;
  if (context.delimiter !== ' ') return [...escapers, escapeAttribute];
  return [...escapers, escapeUnquotedAttribute, ...(context.olderRules ? [] : [refuseEmpty])];
}

function languageEscapers({ state, urlPart }: Context): readonly Escaper[] {
  if (state.endsWith('Comment')) return [discard];
  if (state === 'url' || state === 'cssUrl' || state === 'cssString') {
    if (urlPart === 'query') return [escapeQuery];
    const encode = state === 'cssString' ? escapeStyleString : normalizeUrl;
    return urlPart === 'start' ? [filterUrl, encode] : [encode];
  }
  const escaper = BY_STATE[state];
  return escaper === undefined ? [] : [escaper];
}
