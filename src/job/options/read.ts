import { ExitCode, SlipwayError } from '../../core/errors.ts';
import { type OptionGroup, type OptionName, type OptionSpec, type Options, optionTable } from './table.ts';

export interface Option extends OptionSpec {
  readonly name: OptionName;
}

export const allOptions: readonly Option[] = Object.entries(optionTable).map(([name, spec]) => ({
  ...spec,
  name: name as OptionName,
}));

export function optionsIn(groups: readonly OptionGroup[]): Option[] {
  return allOptions.filter((option) => groups.includes(option.group));
}

export function kebabCase(name: string): string {
  return name.replace(/([a-z])([A-Z])/g, '$1-$2').toLowerCase();
}

export function variableName(name: string): string {
  return `SLIPWAY_${kebabCase(name).replaceAll('-', '_').toUpperCase()}`;
}

/** The option's name in `action.yml`, if the Action takes it. */
export function inputName({ name, input }: Option): string | undefined {
  return input === true ? kebabCase(name) : input;
}

export function usageError(message: string, hint?: string): SlipwayError {
  return new SlipwayError(message, { hint, exitCode: ExitCode.usage });
}

/** One option's value from its text. `origin` names the flag, variable or input in an error. */
export function readOption(option: Option, text: string, origin: string): Options {
  const value = option.value.parse(text);
  if (value === undefined) throw usageError(`${origin} must be ${option.value.expected}, not ${JSON.stringify(text)}`);
  return { [option.name]: value };
}

/** Reads each option from the first of its names that has text. CI systems pass unset values as empty ones. */
export function readOptions(
  options: readonly Option[],
  sourcesOf: (option: Option) => readonly (readonly [origin: string, text: string | undefined])[],
): Options {
  const values: Options = {};
  for (const option of options) {
    const [origin, text] = sourcesOf(option).find(([, text]) => text?.trim()) ?? [];
    if (origin && text) Object.assign(values, readOption(option, text.trim(), origin));
  }
  return values;
}

/** `given`, with what it leaves unset taken from `SLIPWAY_*`. */
export function withEnvironment(given: Options, options: readonly Option[]): Options {
  const unset = options.filter(({ name }) => given[name] === undefined);
  const variablesOf = ({ name, aliases = [] }: Option): string[] => [name, ...aliases].map(variableName);
  return { ...given, ...readOptions(unset, (option) => variablesOf(option).map((key) => [key, process.env[key]])) };
}
