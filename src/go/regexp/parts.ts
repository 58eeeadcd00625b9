import type { Group, Part, Repeat } from './types.ts';

export function mayBeEmpty(part: Part): boolean {
  if (part.kind === 'group') return part.branches.some((branch) => branch.every(mayBeEmpty));
  if (part.kind === 'repeat') return part.least === 0 || mayBeEmpty(part.part);
  return part.kind === 'assertion';
}

function partsIn(part: Part): readonly Part[] {
  if (part.kind === 'group') return part.branches.flat();
  return part.kind === 'repeat' ? [part.part] : [];
}

/** How often its innermost part is written out, when counts such as `{3}` are. */
export function copiesIn(part: Part): number {
  const inner = partsIn(part).reduce((most, each) => Math.max(most, copiesIn(each)), 1);
  if (part.kind !== 'repeat') return inner;
  return inner * (Number.isFinite(part.most) ? part.most : Math.max(part.least, 1));
}

function hasCapture(part: Part): boolean {
  return (part.kind === 'group' && part.captures) || partsIn(part).some(hasCapture);
}

function maySkipCapture(part: Part): boolean {
  const isChoice = part.kind === 'group' ? part.branches.length > 1 : part.kind === 'repeat' && part.least === 0;
  return partsIn(part).some(isChoice ? hasCapture : maySkipCapture);
}

/** Unlike Go, JavaScript refuses an empty round of a loop, and forgets what earlier rounds have captured. */
export function loopsOtherwiseInJavaScript(part: Part): boolean {
  if (part.kind === 'repeat' && part.most > 1 && (mayBeEmpty(part.part) || maySkipCapture(part.part))) return true;
  return partsIn(part).some(loopsOtherwiseInJavaScript);
}

/** In JavaScript's syntax. */
export function sourceOf(part: Part): string {
  if (part.kind === 'group') return `(${part.captures ? '' : '?:'}${branchesSource(part)})`;
  return part.kind === 'repeat' ? repeatSource(part) : part.source;
}

export function branchesSource({ branches }: Group): string {
  return branches.map((branch) => branch.map(sourceOf).join('')).join('|');
}

function repeatSource({ part, least, most, isLazy }: Repeat): string {
  const source = part.kind === 'character' || part.kind === 'group' ? sourceOf(part) : `(?:${sourceOf(part)})`;
  // With `?`, JavaScript would refuse the empty match.
  if (least === 0 && most === 1 && mayBeEmpty(part)) return isLazy ? `(?:|${source})` : `(?:${source}|)`;
  return `${source}{${least},${Number.isFinite(most) ? most : ''}}${isLazy ? '?' : ''}`;
}
