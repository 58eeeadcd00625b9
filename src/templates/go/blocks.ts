// The two kinds of `with` whose body runs later, as a template of its own.
import { toDict, toText } from '../../core/cast.ts';
import { memoized } from '../../core/memo.ts';
import { html, Params, type Value } from '../../core/values.ts';
import type { CallStack, Decoration } from '../call-stack.ts';
import type { RenderContext } from '../types.ts';
import { outputOf, type Run } from './runtime.ts';

/** `with templates.Defer`: gives a placeholder, and runs the body once all pages are rendered. */
export function deferredBlock(body: Run): (context: RenderContext, options: Value) => string {
  const placeholders = new Map<string, string>();
  return (context, given) => {
    const options = new Params(toDict(given));
    const key = toText(options.get('key'));
    const defer = (): string => context.build.defer(() => outputOf(body(context, options.get('data'))));
    return key === '' ? defer() : memoized(placeholders, key, defer);
  };
}

/** The result of a partial that took the block, which is printed in place of running the `with`. */
export class Decorated {
  constructor(readonly value: Value) {}
}

/** `with partial`: offers the body to the partial, and is a plain `with` unless that calls `inner`. */
export function offeredBlock(
  body: Run,
  stack: CallStack,
  plainText: boolean,
): (context: RenderContext, dot: Value, callPartial: () => Value) => Value | Decorated {
  return (context, dot, callPartial) => {
    const decoration: Decoration = {
      claimed: false,
      outer: stack.decoration,
      render(data = dot) {
        const result = body(context, data);
        if (typeof result !== 'string') return result.value;
        return plainText ? result : html(result);
      },
    };
    stack.decoration = decoration;
    try {
      const value = callPartial();
      return decoration.claimed ? new Decorated(value) : value;
    } finally {
      stack.decoration = decoration.outer;
    }
  };
}
