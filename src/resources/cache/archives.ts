import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { NATIVE_NAMES } from '../../system/native.ts';
import { NativeLock } from '../../system/native-lock.ts';
import { foldersIn } from './folder.ts';

const OUR_FOLDER = /^[a-z-]+-[\da-f]{12}-\w+-\w+$/;

/** The archives of native packages, which the workers that install one leave in the cache folder. */
export class Archives {
  readonly dir: string;
  private readonly atStart: string;

  constructor(cacheDir: string) {
    this.dir = join(cacheDir, 'packages-v1');
    this.atStart = foldersIn(this.dir).join();
  }

  get changed(): boolean {
    return foldersIn(this.dir).join() !== this.atStart;
  }

  /** Those that this release pins stay although a build did not use them: the next new photo will. */
  removeOutdated(): void {
    const folders = foldersIn(this.dir).filter((name) => OUR_FOLDER.test(name));
    const current = folders.length === 0 ? [] : NATIVE_NAMES.map((name) => new NativeLock(name).id);
    for (const folder of folders) {
      if (!current.some((id) => folder.startsWith(id)))
        rmSync(join(this.dir, folder), { recursive: true, force: true });
    }
  }
}
