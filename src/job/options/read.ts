import { ExitCode, SlipwayError } from '../../core/errors.ts';
import type { Logger } from '../../core/log.ts';
import { didYouMean } from '../../core/suggest.ts';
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

function kebabCase(name: string): string {
  return name.replace(/([a-z])([A-Z])/g, '$1-$2').toLowerCase();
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
export function withEnvironment(given: Options, options: readonly Option[], log: Logger): Options {
  warnOfMistypedVariables(log);
  const unset = options.filter(({ name }) => given[name] === undefined);
  return { ...given, ...readOptions(unset, (option) => variablesOf(option).map((key) => [key, process.env[key]])) };
}

/** SLIPWAY_DRY_RUN, and also SLIPWAY_DRYRUN, which is how Hugo would spell it. */
export function variablesOf({ name, aliases = [] }: Option): string[] {
  const words = [name, ...aliases].flatMap((each) => [kebabCase(each).replaceAll('-', '_'), each]);
  return words.map((word) => `SLIPWAY_${word.toUpperCase()}`);
}

function warnOfMistypedVariables(log: Logger): void {
  const known = allOptions.flatMap(variablesOf);
  const withoutPrefix = (name: string): string => name.slice('SLIPWAY_'.length);
  for (const name of Object.keys(process.env).filter((key) => key.startsWith('SLIPWAY_') && !known.includes(key))) {
    // The prefix would make any two names look alike.
    if (didYouMean(withoutPrefix(name), known.map(withoutPrefix))) {
      log.warn(`${name} is not an option, and is ignored. ${didYouMean(name, known)}`);
    }
  }
}
