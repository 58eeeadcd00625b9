import { realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';

/** Whether a path is a folder itself or lies below it. Links are not resolved. */
export function isWithin(dir: string, path: string): boolean {
  if (path.startsWith(dir + sep) && !path.includes('..')) return true;
  const route = relative(dir, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** A path with its links resolved; undefined if it leads nowhere. */
export function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  const real = realPath(path);
  return real !== undefined && statSync(real).isDirectory();
}

export function isFile(path: string): boolean {
  const real = realPath(path);
  return real !== undefined && statSync(real).isFile();
}

/** macOS may hand out decomposed names for the composed ones that pages link to. */
export function publishedName(name: string): string {
  return process.platform === 'darwin' ? name.normalize('NFC') : name;
}
