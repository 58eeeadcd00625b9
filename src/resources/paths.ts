import { posix } from 'node:path';

const NEEDS_NO_ESCAPE = /^[\w\-.~!$&'()*+,;=:@[\]/]*$/;
const ESCAPED_IN_PATH = /[^\w\-.~$&+,;=:@/]+/g;

/** A path below a root that it cannot leave, with forward slashes and none at its start. */
export function cleanPath(path: string): string {
  return posix.normalize(`/${path.replaceAll('\\', '/')}`).slice(1);
}

export function escapePath(path: string): string {
  if (NEEDS_NO_ESCAPE.test(path)) return path;
  return path.replace(ESCAPED_IN_PATH, (run) => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'));
}

export function withExtension(path: string, extension: string): string {
  return path.slice(0, path.length - posix.extname(path).length) + extension;
}

/** Puts a word before the extension: `main.css` becomes `main.min.css`. */
export function withInfix(path: string, infix: string): string {
  return withExtension(path, `.${infix}${posix.extname(path)}`);
}
