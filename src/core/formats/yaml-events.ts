import { EVENT_ID, type Event, parseEvents, YAMLException } from 'js-yaml';
import { MAX_NESTING, type Source, syntaxError, TOO_DEEP } from './types.ts';

export interface YamlEvents extends Source {
  readonly events: readonly Event[];
}

/** Each repair parses the text again. */
const MAX_CHARACTERS_REPARSED = 5_000_000;

/** A line such as `title: Part 1: the start`, whose value needs quotes. */
const NEEDS_QUOTES = /^\s*(?:- )?[\w-]+: +(?:[^"'[{\s].*:(?: |$)|[@`%*]|["'].*["'] *[^\s#])/;

function hintFor(line: string): string | undefined {
  if (/^ *\t/.test(line)) return 'Indent YAML with spaces, not tabs.';
  return NEEDS_QUOTES.test(line) ? 'Put the whole value in quotes.' : undefined;
}

function lineStartAt(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** The line with the quote or bracket that was still open at a line which is not indented enough. */
function openingLine(text: string, lineStart: number): number {
  const before = text.slice(0, lineStart).trimEnd();
  return lineStartAt(before, before.length);
}

/**
 * Hugo lets the later lines of a quoted text or a `[list]` start in any column, and YAML does not.
 * Such lines are indented, which changes neither their meaning nor their numbers.
 */
export function readEvents(source: Source): YamlEvents {
  let { text } = source;
  let firstRepair: number | undefined;
  for (let reparsed = 0; ; reparsed += text.length) {
    try {
      return { file: source.file, text, events: parseEvents(text, { maxDepth: MAX_NESTING }) };
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error;
      const offset = Math.min(error.mark?.position ?? 0, text.trimEnd().length);
      const start = lineStartAt(text, offset);
      if (
        /deficient indentation/.test(error.reason) &&
        reparsed < MAX_CHARACTERS_REPARSED &&
        offset < text.trimEnd().length
      ) {
        firstRepair ??= openingLine(text, start);
        text = `${text.slice(0, start)}${' '.repeat(16)}${text.slice(start)}`;
      } else if (firstRepair !== undefined) {
        throw syntaxError('YAML', 'a quote or bracket on this line is not closed', source, firstRepair);
      } else {
        const reason = /maxDepth/.test(error.reason) ? TOO_DEEP : error.reason;
        throw syntaxError('YAML', reason, source, offset, hintFor(text.slice(start).split('\n', 1)[0] ?? ''));
      }
    }
  }
}

export function offsetOf(event: Event): number {
  if (event.type === EVENT_ID.SCALAR) return Math.max(event.valueStart, 0);
  if (event.type === EVENT_ID.ALIAS) return event.anchorStart;
  return 'start' in event ? event.start : 0;
}
