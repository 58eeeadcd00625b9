import { messageOf, SlipwayError } from '../../system/errors.ts';

/** Gives either engine's refusal of a pattern the same form. */
export function compiling<Result>(pattern: string, compile: () => Result): Result {
  try {
    return compile();
  } catch (cause) {
    const reason = messageOf(cause).replace(/^(?:Invalid regular expression: .*|error parsing regexp): /s, '');
    throw new SlipwayError(`\`${pattern}\` is no regular expression: ${reason}`, {
      hint: "Patterns have Go's RE2 syntax, which has no lookahead, lookbehind or backreferences.",
      cause,
    });
  }
}
