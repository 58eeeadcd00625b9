import { type Ledger, readSource } from '../ledger.ts';
import { idOf, type State } from '../state.ts';
import type { Source, TargetOptions } from '../types.ts';

const MOST_SERIES = 20;

/** The run that has deployed a newer commit than this one's. Undefined also when the order cannot be known. */
export function newerSource(state: State, options: TargetOptions): Source | undefined {
  const { provenance, allowOlder } = options;
  const newest = newestOfSeries(state, options);
  if (allowOlder || !provenance || !newest) return undefined;
  // A second build of the same commit takes nothing back.
  if (newest.commit !== undefined && newest.commit === provenance.commit) return undefined;
  const isBehind = newest.commit !== undefined && provenance.laterCommits?.includes(newest.commit);
  return isBehind || startedEarlier(provenance, newest) ? newest : undefined;
}

/** The list with this run in it, or undefined if that would tell nothing new. */
export function newestWith(state: State, options: TargetOptions): Ledger['newest'] {
  const [series, newest] = [seriesOf(state, options), newestOfSeries(state, options)];
  if (series === undefined) return undefined;
  const source = readSource(options.provenance);
  if (newest && newest.commit === source.commit && !startedEarlier(newest, source)) return undefined;
  const others = (state.ledger.newest ?? []).filter(([id]) => id !== series);
  return [...others, [series, source] as const].slice(-MOST_SERIES);
}

/** The same for each attempt at one run. */
export function runIdOf(state: State, { provenance }: TargetOptions): string | undefined {
  const { id, number } = provenance?.run ?? {};
  if (provenance?.series === undefined || (id ?? number) === undefined) return undefined;
  return idOf(JSON.stringify([provenance.series, id, number]), state);
}

/** Two targets that divide a prefix by their filters are two sites, and either may be left out of a run. */
function seriesOf(state: State, { provenance, target }: TargetOptions): string | undefined {
  const series = provenance?.series;
  return series && idOf(JSON.stringify([series, target.include || '', target.exclude || '']), state);
}

function newestOfSeries(state: State, options: TargetOptions): Source | undefined {
  const series = seriesOf(state, options);
  return state.ledger.newest?.find(([id]) => id === series)?.[1];
}

/** Numbers start again when a workflow is made anew, and ids when a server is. So neither may say otherwise. */
function startedEarlier({ run: a }: Source, { run: b }: Source): boolean {
  const verdicts = (['id', 'number'] as const).flatMap((name) => {
    const [ours, theirs] = [a?.[name], b?.[name]];
    return ours === undefined || theirs === undefined ? [] : ours < theirs;
  });
  return verdicts.length > 0 && verdicts.every(Boolean);
}
