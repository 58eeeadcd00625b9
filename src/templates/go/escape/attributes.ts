import type { Context } from './context.ts';

const URL_ATTRIBUTES = new Set(
  'action archive background cite classid codebase data formaction href icon longdesc manifest poster profile usemap xmlns'.split(
    ' ',
  ),
);

/** Plain text, but they change how a page is loaded or submitted. */
const SENSITIVE_ATTRIBUTES = new Set(
  `accept-charset async challenge charset content crossorigin defer enctype form formenctype formmethod formnovalidate
   http-equiv keytype language method novalidate pattern rel sandbox srcdoc type value`.split(/\s+/),
);

/** `data-href` and `xlink:href` are treated as `href` is. */
function localName(name: string): string {
  if (name.startsWith('data-')) return name.slice('data-'.length);
  return name.startsWith('xmlns:') ? 'xmlns' : name.slice(name.indexOf(':') + 1);
}

/** The language of an attribute's value, from its lower-case name. */
export function attributeLanguage(fullName: string): Context['attribute'] {
  const name = localName(fullName);
  if (name === 'style') return 'css';
  if (name === 'srcset') return 'srcset';
  if (name === 'srcdoc' || name === 'srclang') return 'value';
  if (name.startsWith('on')) return 'js';
  return URL_ATTRIBUTES.has(name) || /src|ur[il]/.test(name) ? 'url' : 'value';
}

/** Whether a printed value may become this attribute's name. */
export function isHarmlessAttribute(name: string): boolean {
  return /^[a-z\d]+$/.test(name) && attributeLanguage(name) === 'value' && !SENSITIVE_ATTRIBUTES.has(name);
}

const SCRIPT_TYPE =
  /^\s*(?:|module|application\/(?:ld\+)?json|(?:application|text)\/(?:x-)?(?:ecma|java)script|text\/(?:javascript1\.[0-5]|jscript|livescript))\s*(?:;|$)/i;

export function isScriptType(type: string): boolean {
  return SCRIPT_TYPE.test(type);
}
