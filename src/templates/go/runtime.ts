// What compiled templates call.
import { SlipwayError } from '../../core/errors.ts';
import { defineStruct, defineType, type ObjectType } from '../../core/members.ts';
import { describe, printValue } from '../../core/printf/index.ts';
import { isDict, isList, isNil, type List, TemplateObject, type Value } from '../../core/values.ts';
import { EndlessRecursion } from '../faults.ts';
import type { RenderContext } from '../types.ts';

/** The result of a template that ended in `return` with a value. */
export class Returned {
  constructor(
    readonly value: Value,
    /** The error for a caller that can take only text. */
    readonly misplaced: () => SlipwayError,
  ) {}
}

export type Run = (context: RenderContext, dot: Value) => string | Returned;

export function outputOf(result: string | Returned): string {
  if (typeof result === 'string') return result;
  throw result.misplaced();
}

export function printPlain(value: Value): string {
  return isNil(value) ? '<no value>' : printValue(value);
}

const MAX_COUNT = 10_000_000;

/** A map's keys in order; undefined for what is ranged over by position. */
export function rangeKeys(value: Value): readonly string[] | undefined {
  return isDict(value) ? [...value.keys()].sort() : undefined;
}

export function rangeItems(value: Value, keys: readonly string[] | undefined): List {
  if (isList(value)) return value;
  if (isDict(value) && keys !== undefined) return keys.map((key) => value.get(key));
  if (isNil(value)) return [];
  if (typeof value === 'number' && Number.isInteger(value) && value <= MAX_COUNT) {
    return Array.from({ length: value }, (_, index) => index);
  }
  throw new SlipwayError(`range can't iterate over ${describe(value)}`);
}

class CaughtError extends TemplateObject {
  constructor(
    private readonly text: string,
    readonly cause?: CaughtError,
  ) {
    super();
  }

  get objectType(): ObjectType {
    return caughtErrorType;
  }

  override toText(): string {
    return this.text;
  }
}

const caughtErrorType = defineType<CaughtError>('*template.TryError', {
  Error: (error) => error.toText(),
  Err: (error) => error,
  Cause: (error) => error.cause ?? error,
  Unwrap: (error) => error.cause,
});

const tryValue = defineStruct('template.TryValue', ['Value', 'Err']);

/** `try`. */
export function attempt(evaluate: () => Value, locate: (error: unknown) => SlipwayError): Value {
  try {
    return tryValue({ Value: evaluate(), Err: null });
  } catch (thrown) {
    const error = locate(thrown);
    if (error instanceof EndlessRecursion) throw error;
    const cause = new CaughtError(error.message.replace(/^error calling \S+: /, ''));
    return tryValue({ Value: null, Err: new CaughtError(error.message, cause) });
  }
}

export function fail(message: string, hint?: string): never {
  throw new SlipwayError(message, { hint });
}
