import type { SlipwayError } from '../core/errors.ts';
import { defineStruct, defineType, type ObjectType } from '../core/members.ts';
import { TemplateObject, type Value } from '../core/values.ts';
import { EndlessRecursion } from './faults.ts';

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
