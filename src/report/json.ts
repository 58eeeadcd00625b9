import { countsOf } from './changes.ts';
import type { Report } from './types.ts';

export function toJson(report: Report): string {
  const { version, status, ...rest } = report;
  const summary = { version, status, ...countsOf(rest.deploy), guardTripped: Boolean(rest.deploy?.plan.guards.length) };
  return `${JSON.stringify({ ...summary, ...rest }, null, 2)}\n`;
}
