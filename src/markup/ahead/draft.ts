import { SlipwayError } from '../../system/errors.ts';
import type { Element, ElementKind, Hook, RenderHost } from '../markdown/hooks.ts';
import type { Markdown, ParsedDocument } from '../markdown/markdown.ts';
import type { Outline } from '../outline.ts';
import { hasShortcodeSyntax, parseContent } from '../shortcodes/parse.ts';
import { DIVIDER_BLOCK, placeholder } from '../shortcodes/placeholders.ts';
import type { Body } from './protocol.ts';

/** The renderer only passes on what these hooks give, so it can go on without knowing it. */
export const DEFERRABLE_HOOKS: readonly ElementKind[] = ['link', 'image', 'heading', 'codeblock'];

/** Stands for what a call gives. The parser lets no NUL through. */
const GAP = /\0(\d+)\0/g;

type Question = readonly [kind: ElementKind, variant: string, isHooked: boolean];

interface Call {
  /** Its place among the draft's questions. */
  readonly question: number;
  readonly element: Omit<Element<ElementKind>, 'offset'> & { readonly text?: string };
  readonly offset: number;
}

/** A body, rendered as far as that can be done without templates. It rests on guesses, which `finish` checks. */
export interface Draft {
  /** What was parsed, unless that is the body itself. */
  readonly markdown: string | undefined;
  readonly html: string;
  readonly outline: Outline;
  /** The hooks that were sought, each with the answer that was assumed. */
  readonly questions: readonly Question[];
  readonly calls: readonly Call[];
  /** Where raw HTML was first left out. */
  readonly omittedAt: number | undefined;
  readonly notices: readonly string[];
}

function giveUp(): never {
  throw new SlipwayError('this is for the main thread');
}

/** Only its template says whether a shortcode wraps content, but a closing tag nearly always does too. */
function withPlaceholders({ serial, text }: Body): string {
  const closings = hasShortcodeSyntax(text) ? text.matchAll(/\{\{<\s*\/\s*([^\s>*]+)/g) : [];
  const closed = new Set(Array.from(closings, ([, name]) => name));
  const segments = parseContent(text, {
    divider: '<!--more-->',
    usesInner: ({ name }) => closed.has(name),
    fail: giveUp,
  });
  let markdown = '';
  let count = 0;
  for (const segment of segments) {
    if (segment.kind === 'shortcode') markdown += placeholder(serial, count++);
    else markdown += segment.kind === 'divider' ? DIVIDER_BLOCK : segment.text;
  }
  return markdown;
}

class Recorder implements RenderHost {
  readonly questions: Question[] = [];
  readonly calls: Call[] = [];
  readonly notices: string[] = [];
  omittedAt: number | undefined;

  constructor(private readonly hooked: readonly ElementKind[]) {}

  hook<Kind extends ElementKind>(kind: Kind, variant: string): Hook<Kind> | undefined {
    const isHooked = this.hooked.includes(kind);
    let question = this.questions.findIndex((asked) => asked[0] === kind && asked[1] === variant);
    if (question === -1) question = this.questions.push([kind, variant, isHooked]) - 1;
    if (!isHooked) return undefined;
    return ({ offset, ...element }) => `\0${this.calls.push({ question, element, offset: offset() }) - 1}\0`;
  }

  footnotePrefix(): never {
    giveUp();
  }

  omittedRawHtml(offset: () => number): void {
    this.omittedAt ??= offset();
  }

  notice(message: string): void {
    this.notices.push(message);
  }

  locate(error: unknown): Error {
    return error as Error;
  }
}

/** A body with a mistake, or that needs what only its page knows, gets none. */
export function draftOf(body: Body, syntax: Markdown, hooked: readonly ElementKind[]): Draft | undefined {
  try {
    const markdown = withPlaceholders(body);
    const { outline, render } = syntax.parse(markdown);
    const recorder = new Recorder(hooked);
    const html = render(recorder);
    const { questions, calls, omittedAt, notices } = recorder;
    return {
      markdown: markdown === body.text ? undefined : markdown,
      html,
      outline,
      questions,
      calls,
      omittedAt,
      notices,
    };
  } catch (error) {
    if (error instanceof SlipwayError) return undefined;
    throw error;
  }
}

/** Runs a draft's hooks in their order. If they are not the ones that it assumed, `parse` is used after all. */
export function finish(draft: Draft, parse: () => ParsedDocument): ParsedDocument {
  const { outline, questions, calls, omittedAt } = draft;
  const render = (host: RenderHost): string => {
    const hooks = questions.map(([kind, variant]) => host.hook(kind, variant));
    if (questions.some(([, , isHooked], index) => isHooked !== (hooks[index] !== undefined)))
      return parse().render(host);
    if (omittedAt !== undefined) host.omittedRawHtml(() => omittedAt);
    for (const message of draft.notices) host.notice(message);
    if (calls.length === 0) return draft.html;
    const results: (string | undefined)[] = [];
    const filled = (html: string): string => html.replace(GAP, (_, call: string) => results[Number(call)] ?? '');
    for (const { question, element, offset } of calls) {
      const text = element.text && filled(element.text);
      results.push(hooks[question]?.({ ...element, text, offset: () => offset } as Element<ElementKind>));
    }
    return filled(draft.html);
  };
  return { outline, render };
}
