import { constants, copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf, SlipwayError } from '../../system/errors.ts';
import type { FileJob, OutputWriter } from '../types.ts';

/** Writes files below one folder, on whichever thread it is made. */
export class Disk implements OutputWriter {
  private readonly madeFolders = new Set<string>();

  constructor(private readonly root: string) {}

  add(job: FileJob): void {
    const target = join(this.root, job.path);
    try {
      this.makeFolder(dirname(target));
      writeOrReplace(target, job);
    } catch (error) {
      const isClash = /^(?:EEXIST|ENOTDIR|EISDIR|ERR_FS_EISDIR)$/.test(codeOf(error));
      throw isClash ? clashAt(job.path) : new SlipwayError(`cannot write ${job.path}: ${messageOf(error)}`);
    }
  }

  private makeFolder(folder: string): void {
    if (this.madeFolders.has(folder)) return;
    mkdirSync(folder, { recursive: true });
    this.madeFolders.add(folder);
  }
}

export function clashAt(path: string): SlipwayError {
  return new SlipwayError(`cannot write ${path}: a file and a folder need the same name`);
}

function writeOrReplace(target: string, job: FileJob): void {
  try {
    create(target, job);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
    // What an earlier build left may be read-only, or a link that leads out of the folder.
    rmSync(target);
    create(target, job);
  }
}

function create(target: string, job: FileJob): void {
  if ('data' in job) writeFileSync(target, job.data, { flag: 'wx' });
  else copyFileSync(job.copyOf, target, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}
