import { parseArgs } from 'node:util';
import { quoted, readOption } from '../job/options.ts';
import { allSettings, type Options, type Setting } from '../settings/index.ts';
import { boolean } from '../settings/values.ts';
import { usageError } from '../system/errors.ts';
import { didYouMean } from '../system/suggest.ts';
import { type Command, type CommandName, commands } from './commands.ts';

export type Invocation =
  | { readonly action: 'help'; readonly command: CommandName | undefined }
  | { readonly action: 'version' }
  | { readonly action: 'run'; readonly command: CommandName; readonly operands: string[]; readonly options: Options };

interface Flag {
  readonly name: string;
  readonly rawName: string;
  readonly value: string | undefined;
  readonly inlineValue: boolean | undefined;
}

const OPTIONS_BY_NAME = new Map(
  allSettings.flatMap((option) => [option.name, ...(option.aliases ?? [])].map((name) => [name.toLowerCase(), option])),
);

export function parseArguments(args: readonly string[]): Invocation {
  const { flags, words } = tokenize(args);
  const given = (...names: string[]): boolean => flags.some((flag) => names.includes(flag.rawName));
  const [first, ...operands] = words;
  if (given('--version', '-v') || first === 'version') return { action: 'version' };
  if (first === 'help') return { action: 'help', command: operands[0] ? commandNamed(operands[0]) : undefined };
  if (given('--help', '-h')) return { action: 'help', command: first ? commandNamed(first) : undefined };
  if (first === undefined) throw usageError('no command was given', 'Try slipway build, or slipway --help.');

  const command = commandNamed(first);
  const options = combined(flags.map((flag) => readFlag(flag, command)));
  if (operands[0] !== undefined && !(commands[command] as Command).operands) {
    throw usageError(`slipway ${command} takes only flags, not ${quoted(operands[0])}`, operandHint(operands[0]));
  }
  return { action: 'run', command, operands, options };
}

function combined(given: readonly Options[]): Options {
  const repeated = allSettings.filter(({ name, repeats }) => repeats && given.some((options) => name in options));
  const lists = repeated.map(({ name }) => ({ [name]: given.flatMap<unknown>((options) => options[name] ?? []) }));
  return Object.assign({}, ...given, ...lists);
}

/** Whether JSON is wanted, even of arguments that are wrong. */
export function asksForJson(args: readonly string[]): boolean {
  const flag = args.findLast((arg) => /^--json(=|$)/.test(arg));
  const text = flag ? (flag.split('=')[1] ?? 'true') : process.env.SLIPWAY_JSON;
  return boolean.parse(text ?? '') === true;
}

function operandHint(word: string): string {
  if (boolean.parse(word) !== undefined) return `A switch takes its value after "=", as in --dryRun=${word}.`;
  return word.includes('://') ? 'To name the bucket, use --bucket.' : 'To name the site, use --source.';
}

function tokenize(args: readonly string[]): { flags: Flag[]; words: string[] } {
  // parseArgs must know which flags take a value, in the spelling that was typed.
  const typed = args.flatMap((arg) => /^--([^=]+)/.exec(arg)?.[1] ?? []);
  const known = [...allSettings.map(({ name }) => name), ...typed].flatMap((name) => {
    const option = optionNamed(name);
    const type = option?.value.placeholder ? 'string' : 'boolean';
    return option ? [[name, option.short ? { type, short: option.short } : { type }]] : [];
  });
  const { tokens } = parseArgs({ args: [...args], options: Object.fromEntries(known), strict: false, tokens: true });
  return {
    flags: tokens.filter((token) => token.kind === 'option'),
    words: tokens.flatMap((token) => (token.kind === 'positional' ? token.value : [])),
  };
}

function commandNamed(word: string): CommandName {
  const name = word === 'server' ? 'serve' : word;
  if (Object.hasOwn(commands, name)) return name as CommandName;
  const hint = didYouMean(word, Object.keys(commands)) ?? 'slipway --help lists the commands.';
  throw usageError(`unknown command ${quoted(word)}`, hint);
}

/** `--maxDeletes` and `--max-deletes` are one flag. */
function optionNamed(typed: string): Setting | undefined {
  return OPTIONS_BY_NAME.get(typed.replaceAll('-', '').toLowerCase());
}

function readFlag(flag: Flag, command: CommandName): Options {
  const negated = flag.name.startsWith('no-') && flag.value === undefined;
  const option = optionNamed(negated ? flag.name.slice(3) : flag.name);
  if (!option || !commands[command].options.includes(option)) throw unknownFlag(flag, option, command);
  if (negated && option.value.parse('false') === false) return { [option.name]: false };
  if (!option.value.placeholder) {
    // `--dryRun=$UNSET` must not pass for false.
    if (flag.value?.trim() === '') throw usageError(`${flag.rawName} must be ${option.value.expected}, not ""`);
    return flagValue(option, flag.value ?? 'true', flag);
  }

  // In `--bucket --dryRun`, taking the second flag as the value would turn a dry run into a real one.
  if (flag.value === undefined || (!flag.inlineValue && /^--?[a-z]/i.test(flag.value))) {
    throw usageError(`${flag.rawName} needs a value`, `Write --${option.name} ${option.value.placeholder}.`);
  }
  // Hugo takes `-d=out` too.
  const text = flag.inlineValue && !flag.rawName.startsWith('--') ? flag.value.replace(/^=/, '') : flag.value;
  return text === '' ? {} : flagValue(option, text, flag);
}

function flagValue(option: Setting, text: string, { rawName }: Flag): Options {
  const { options, mistake } = readOption(option, text, rawName);
  if (mistake) throw mistake;
  return options;
}

function unknownFlag({ rawName }: Flag, option: Setting | undefined, command: CommandName): Error {
  if (option) {
    const owners = Object.entries(commands).filter(([, { options }]) => options.includes(option));
    const hint = `It belongs to: ${owners.map(([name]) => name).join(', ')}.`;
    return usageError(`slipway ${command} does not take ${rawName}`, hint);
  }
  const names = commands[command].options.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  const flags = names.map((name) => `--${name}`);
  return usageError(
    `unknown flag ${rawName}`,
    didYouMean(rawName, flags) ?? `slipway ${command} --help lists the flags.`,
  );
}
