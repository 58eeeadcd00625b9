export type State =
  | 'text'
  | 'htmlComment'
  /** In `<title>` or `<textarea>`. */
  | 'rcdata'
  | 'tag'
  | 'attributeName'
  | 'afterName'
  | 'beforeValue'
  | 'value'
  | 'metaContent'
  | 'metaUrl'
  | 'url'
  | 'srcset'
  | 'js'
  | 'jsString'
  | 'jsTemplate'
  | 'jsRegExp'
  | 'jsLineComment'
  | 'jsBlockComment'
  | 'css'
  | 'cssString'
  | 'cssUrl'
  | 'cssLineComment'
  | 'cssBlockComment';

/** Where a browser would be after reading the output so far. */
export interface Context {
  readonly state: State;
  /** The element whose start tag or content this is, if its content or attributes have rules of their own. */
  readonly element: '' | 'script' | 'style' | 'title' | 'textarea' | 'meta';
  /** The language of the value of the attribute whose name was just read. */
  readonly attribute: 'value' | 'metaContent' | 'url' | 'srcset' | 'js' | 'css' | 'scriptType';
  /** What ends the attribute value that this is in; a space if it is unquoted. */
  readonly delimiter: '' | '"' | "'" | ' ';
  /** What ends the script or style string that this is in. */
  readonly quote: string;
  readonly urlPart: 'start' | 'path' | 'query' | 'unknown';
  /** What a `/` would start in a script. */
  readonly slash: 'regExp' | 'division' | 'unknown';
  /** The braces open inside template literals: `$` for each `${`, and `{` for each plain one. */
  readonly braces: string;
  /** Older Hugo knew no template literals or HTML-like comments in scripts, and let an unquoted value be empty. */
  readonly olderRules: boolean;
}

/** The context after some text, how much of the text was read, and what is written for it if that differs. */
export interface Step {
  readonly context: Context;
  readonly length: number;
  readonly output?: string;
}

export function textContext(olderRules: boolean): Context {
  return {
    state: 'text',
    element: '',
    attribute: 'value',
    delimiter: '',
    quote: '',
    urlPart: 'start',
    slash: 'regExp',
    braces: '',
    olderRules,
  };
}

/** A markup state with nothing left over from an attribute, script or style. */
export function reset(context: Context, state: State, element: Context['element'] = ''): Context {
  return { ...textContext(context.olderRules), state, element };
}

export function keyOf(context: Context): string {
  return Object.values(context).join();
}

export function isSame(a: Context, b: Context): boolean {
  return a === b || keyOf(a) === keyOf(b);
}

export function enterValue(context: Context, delimiter: Context['delimiter']): Context {
  return { ...context, state: context.attribute === 'scriptType' ? 'value' : context.attribute, delimiter };
}

/** Between the parts of a tag, a printed value starts the next part. */
export function atValue(context: Context): Context {
  if (context.state === 'beforeValue') return { ...enterValue(context, ' '), attribute: 'value' };
  if (context.state === 'tag' || context.state === 'afterName') return reset(context, 'attributeName', context.element);
  return context;
}

/** A context that stands for both, or undefined if they cannot be escaped alike. */
export function merge(a: Context, b: Context): Context | undefined {
  return mergeDetails(a, b) ?? mergeDetails(atValue(a), atValue(b));
}

function mergeDetails(a: Context, b: Context): Context | undefined {
  if (isSame(a, b)) return a;
  if (isSame({ ...a, urlPart: b.urlPart }, b)) return { ...a, urlPart: 'unknown' };
  if (isSame({ ...a, slash: b.slash }, b)) return { ...a, slash: 'unknown' };
  return undefined;
}

export function withUrlText(context: Context, text: string): Context {
  if (/[?#]/.test(text)) return { ...context, urlPart: 'query' };
  return context.urlPart === 'start' && /[^ \t\n\f\r]/.test(text) ? { ...context, urlPart: 'path' } : context;
}

export function describe(context: Context): string {
  if (context.state === 'text') return 'in text';
  if (context.state.endsWith('Comment')) return 'in a comment';
  if (context.quote !== '' || context.state === 'jsTemplate') return 'in a quoted string';
  if (context.state === 'jsRegExp') return 'in a regular expression';
  if (context.delimiter !== '') return 'in an attribute value';
  return /^(js|css|rcdata)/.test(context.state) ? `in a <${context.element}> element` : 'in a tag';
}
