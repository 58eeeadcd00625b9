import { structuredPatch } from 'diff';

/** A unified diff with three lines of context, or nothing if the texts are the same. */
export function unifiedDiff(oldName: string, oldText: string, newName: string, newText: string): string {
  if (oldText === newText) return '';
  const { hunks } = structuredPatch(oldName, newName, oldText, newText, '', '', { context: 3 });
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  const lines = hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
  return [`diff ${oldName} ${newName}`, `--- ${oldName}`, `+++ ${newName}`, ...lines, ''].join('\n');
}
