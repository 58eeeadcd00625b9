/** How the text of a flag, variable or input becomes a value. */
export interface ValueType<Value> {
  /** Stands for the value in help. A switch has none. */
  readonly placeholder: string | undefined;
  /** Completes "... must be". */
  readonly expected: string;
  /** Gives undefined for text that is no such value. */
  parse(text: string): Value | undefined;
}

export const boolean: ValueType<boolean> = {
  placeholder: undefined,
  expected: 'true or false',
  parse(text) {
    if (/^(true|yes|on|1)$/i.test(text)) return true;
    return /^(false|no|off|0)$/i.test(text) ? false : undefined;
  },
};

export function text(placeholder: string): ValueType<string> {
  return { placeholder, expected: 'text', parse: (value) => value };
}

/** Text that is checked here and read by the stage that uses it. */
export function matching(placeholder: string, pattern: RegExp, expected: string): ValueType<string> {
  return { placeholder, expected, parse: (value) => (pattern.test(value) ? value : undefined) };
}

export function integer(min: number, max: number): ValueType<number> {
  return {
    placeholder: 'N',
    expected: `a whole number from ${min} to ${max}`,
    parse: (value) => (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max ? Number(value) : undefined),
  };
}

export function oneOf<const Choice extends string>(...choices: Choice[]): ValueType<Choice> {
  return {
    placeholder: choices.join('|'),
    expected: `one of ${choices.join(', ')}`,
    parse: (value) => choices.find((choice) => choice === value.toLowerCase()),
  };
}

export const webAddress: ValueType<string> = {
  placeholder: 'URL',
  expected: 'an http:// or https:// address',
  parse: (value) => (/^https?:\/\//i.test(value) && URL.canParse(value) ? value : undefined),
};

export const switchOrBucket: ValueType<boolean | string> = {
  placeholder: 'true|false|URL',
  expected: 'true, false or a bucket URL',
  parse: (value) => boolean.parse(value) ?? (/^[a-z\d]+:\/\//i.test(value) ? value : undefined),
};

export const share: ValueType<{ index: number; count: number }> = {
  placeholder: 'I/N',
  expected: 'a share such as 2/4, counted from 1',
  parse(value) {
    const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(value)?.slice(1).map(Number) ?? [];
    return index >= 1 && index <= count ? { index, count } : undefined;
  },
};
