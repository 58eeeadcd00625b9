import type { TemplateFunction } from '../types.ts';

/**
 * Declares a row of the function table.
 *
 * @param names The full name and then any aliases: `collections.Where where`.
 * @param signature The parameters, which also give the arity: `[NAME]` is optional and `NAME...` repeats.
 */
export function define(
  names: string,
  signature: string,
  summary: string,
  call: TemplateFunction['call'],
): TemplateFunction {
  const [name = '', ...aliases] = names.split(' ');
  const parameters = signature.split(' ').filter(Boolean);
  const minArgs = parameters.filter((parameter) => !parameter.startsWith('[')).length;
  const maxArgs = signature.includes('...') ? Infinity : parameters.length;
  return { name, aliases, signature, summary, minArgs, maxArgs, call };
}

/** Hugo ignores surplus arguments to some functions, and themes pass them. */
export function ignoringSurplus(row: TemplateFunction): TemplateFunction {
  return { ...row, maxArgs: Infinity };
}
