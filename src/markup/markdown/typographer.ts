import type { MarkupOptions } from '../options.ts';
import type { InlineRule, InlineState } from './state.ts';

type Substitutions = MarkupOptions['goldmark']['extensions']['typographer'];
type Mark = Exclude<keyof Substitutions, 'disable'>;

const SEQUENCES: Readonly<Record<string, Mark>> = {
  '---': 'emDash',
  '--': 'enDash',
  '...': 'ellipsis',
  '<<': 'leftAngleQuote',
  '>>': 'rightAngleQuote',
};
const SEQUENCE = /---?|\.\.\.|<<|>>/y;

const DECADE = /^\d\ds(?:$|[\s\p{P}\p{S}])/u;
/** As in 'twas, 'em, 'n' and 'll. */
const ELISION = /^[teln]/;
const CONTRACTION = /^(?:[smtd]|ve|ll|re)(?:$|[\s!-/:-@[-`{-~])/;
const ENDS_CLAUSE = /^\p{P}(?:$|[\s!-/:-@[-`{-~])/u;

/** A quote mark with what stands around it on its line. */
interface Quote {
  readonly before: string;
  readonly after: string;
  readonly opens: boolean;
  readonly closes: boolean;
}

function readQuote(state: InlineState): Quote {
  const { src, pos } = state;
  const { can_open: canOpen, can_close: canClose } = state.scanDelims(pos, true);
  const after = src.slice(pos + 1, pos + 5).replace(/(?<=\n).*/s, '');
  const closes = canClose && (!canOpen || ENDS_CLAUSE.test(after));
  return { before: src[pos - 1] ?? '\n', after, opens: canOpen && !canClose, closes };
}

function singleQuote({ before, after, opens, closes }: Quote, unclosed: number): Mark | undefined {
  if (opens && DECADE.test(after)) return 'apostrophe';
  if (/[\s\p{P}]/u.test(before) ? ELISION.test(after) : /[\p{L}\p{Nd}]/u.test(before) && /^\p{L}/u.test(after)) {
    return 'apostrophe';
  }
  if (opens) return CONTRACTION.test(after) ? 'rightSingleQuote' : 'leftSingleQuote';
  // A mark before a digit is taken for feet, as in 5'10.
  return /^\D./s.test(after) || (closes && unclosed > 0) ? 'rightSingleQuote' : undefined;
}

function doubleQuote({ before, after, opens, closes }: Quote, unclosed: number): Mark | undefined {
  if (opens) return 'leftDoubleQuote';
  const isInches = after.startsWith('"') && /\d/.test(before);
  return closes && unclosed > 0 && !isInches ? 'rightDoubleQuote' : undefined;
}

function quoteMark(state: InlineState): Mark | undefined {
  const unclosed = state.env.unclosedQuotes;
  const quote = readQuote(state);
  const isSingle = state.src[state.pos] === "'";
  const mark = isSingle ? singleQuote(quote, unclosed.single) : doubleQuote(quote, unclosed.double);
  if (mark === 'leftDoubleQuote') unclosed.double++;
  else if (mark === 'rightDoubleQuote') unclosed.double--;
  else if (mark === 'leftSingleQuote') unclosed.single++;
  else if (mark === 'rightSingleQuote' && !quote.opens && !/^\D./s.test(quote.after)) unclosed.single--;
  return mark;
}

/** Turns dashes, dots and straight quotes into the configured HTML. */
export function typographer(substitutions: Substitutions): InlineRule {
  return (state, silent) => {
    if (silent) return false;
    const char = state.src[state.pos];
    const isQuote = char === '"' || char === "'";
    if (!isQuote && char !== '-' && char !== '.' && char !== '<' && char !== '>') return false;
    const typed = isQuote ? char : (state.match(SEQUENCE)?.[0] ?? '');
    const mark = isQuote ? quoteMark(state) : SEQUENCES[typed];
    if (mark === undefined) return false;
    state.consume(typed.length, false, 'typographic', substitutions[mark]);
    return true;
  };
}
