import { ExitCode, SlipwayError } from '../core/errors.ts';

export function exitCodeOf(error: unknown): ExitCode {
  return error instanceof SlipwayError ? error.exitCode : ExitCode.failed;
}
