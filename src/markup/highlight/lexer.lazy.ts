import { memoized } from '../../core/memo.ts';
import { type ClassRules, classRulesOf, refineClass } from './classes.ts';
import { createTokenizer, type PrismToken, type Tokenizer } from './prism.ts';

/** A piece of code and its Chroma class, which is empty for plain text. */
export interface Span {
  readonly className: string;
  text: string;
}

const WORD = /([\p{L}_$][\p{L}\p{N}_$]*)/u;

function classOf(token: PrismToken, parentType: string, { types }: ClassRules): string | undefined {
  const aliases = [token.alias ?? []].flat();
  const own = types.get(`${parentType}.${token.type}`) ?? types.get(token.type);
  if (token.type === 'punctuation' && aliases.includes('attr-equals')) return types.get('attr-equals');
  return own ?? aliases.map((alias) => types.get(alias)).find((className) => className !== undefined);
}

class SpanList {
  readonly spans: Span[] = [];

  constructor(private readonly rules: ClassRules) {}

  addAll(content: PrismToken['content'], parentType: string, inherited: string): void {
    if (typeof content === 'string') this.addText(content, inherited);
    else if (Array.isArray(content)) for (const item of content) this.addAll(item, parentType, inherited);
    else this.addToken(content, parentType, inherited);
  }

  private addToken(token: PrismToken, parentType: string, inherited: string): void {
    const { type, content } = token;
    // Embedded code, such as a template's action inside an attribute, starts afresh.
    const isEmbedded = String(token.alias ?? type).startsWith('language-') && !inherited.startsWith('sr');
    const found = classOf(token, parentType, this.rules) ?? (isEmbedded ? '' : '=');
    if (found === '=') this.addAll(content, type, inherited);
    else if (typeof content === 'string') this.add(refineClass(found, content, this.rules), content);
    else this.addAll(content, type, found === 's' ? refineClass(found, firstText(content), this.rules) : found);
  }

  private addText(text: string, inherited: string): void {
    const { name, words } = this.rules;
    if (inherited !== '' || name === '' || text === ' ') {
      this.add(inherited, text);
      return;
    }
    for (const [index, part] of text.split(WORD).entries())
      this.add(index % 2 === 0 ? '' : (words.get(part) ?? name), part);
  }

  private add(className: string, text: string): void {
    const last = this.spans.at(-1);
    if (last?.className === className) last.text += text;
    else if (text !== '') this.spans.push({ className, text });
  }
}

function firstText(content: PrismToken['content'] | undefined): string {
  if (content === undefined || typeof content === 'string') return content ?? '';
  return firstText(Array.isArray(content) ? content[0] : content.content);
}

/** A memo of pure functions of the grammar's name. */
const lexers = new Map<string, { tokenize: Tokenizer; rules: ClassRules }>();

export function lex(code: string, grammar: string): Span[] {
  const { tokenize, rules } = memoized(lexers, grammar, () => ({
    tokenize: createTokenizer(grammar),
    rules: classRulesOf(grammar),
  }));
  const list = new SpanList(rules);
  for (const token of tokenize(code)) list.addAll(token, '', '');
  return list.spans;
}
