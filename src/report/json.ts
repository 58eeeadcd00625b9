import { countsOf } from './changes.ts';
import { guardTripped } from './summary.ts';
import type { Report } from './types.ts';

export function toJson(report: Report): string {
  const { version, status, ...rest } = report;
  const summary = { version, status, ...countsOf(rest.deploy), guardTripped: guardTripped(report) };
  // Printed in a CI log, `##[` in a file's name would start a command. It can stand only inside a string.
  return `${JSON.stringify({ ...summary, ...rest }, null, 2).replace(/#(?=#(vso)?\[)/g, '\\u0023')}\n`;
}
