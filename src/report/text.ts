import { isAbsolute, relative, sep } from 'node:path';

// Control characters, line separators, and the marks that reverse the direction of text.
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Text on one line, with whatever a terminal would act on spelled out. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    if (character === '\t') return ' ';
    return character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

/** Lines that neither a terminal nor a CI runner, which reads `::name` and `##[name]` in logs, takes as commands. */
export function inert(text: string): string {
  return text
    .split(/\r?\n/)
    .map((line) => printable(line).replace(/^(\s*):(?=:)/, '$1: '))
    .join('\n')
    .replace(/##(?=(vso)?\[)/g, '## ');
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatBytes(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), units.length - 1);
  return `${power === 0 ? bytes : (bytes / 1000 ** power).toFixed(1)} ${units[power]}`;
}

export function formatDuration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

/** A file below `root` by its path from there, with slashes; any other as it is. */
export function pathFrom(root: string, file: string): string {
  if (!isAbsolute(file)) return file;
  const path = relative(root, file);
  return path === '' || path.split(sep)[0] === '..' || isAbsolute(path) ? file : path.replaceAll(sep, '/');
}

/** Text that may be a URL, less the parts in which a password or a signature could stand. */
export function withoutSecrets(text: string): string {
  return text.includes(':/') ? text.replace(/(:\/+).*@/s, '$1').replace(/\?.*/s, '') : text;
}
