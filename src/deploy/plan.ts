import type { Comparison } from './compare.ts';
import { checkGuards } from './guard.ts';
import { byKey, kindOf } from './keys.ts';
import type { LocalFile } from './local.ts';
import type { Rules } from './rules.ts';
import type { Snapshot } from './snapshot.ts';
import { idOf, type ObjectRecord, type State } from './state.ts';
import type { Deletion, Entry, KeptAsset, Plan, Upload } from './types.ts';

/** Assets may be kept for ever, which a date cannot say. */
const END_OF_TIME = Date.UTC(9999, 11, 31);

export interface ComparedFile {
  readonly file: LocalFile;
  /** Its id in the state. */
  readonly id: string;
  readonly comparison: Comparison;
}

export interface Changes extends Pick<Plan, 'uploads' | 'deletes' | 'unchanged' | 'kept' | 'guards'> {
  /** What stays true whichever of these changes are made, so that it can be saved before the first. */
  readonly state: State;
}

/** Decides what to upload, delete and keep. It reads nothing, and each step is one pass over the keys. */
export function planChanges(compared: readonly ComparedFile[], snapshot: Snapshot, rules: Rules, now: number): Changes {
  const records = recordsOfUnmanaged(snapshot, rules);
  const uploads: Upload[] = [];
  for (const { file, id, comparison } of compared) {
    if (typeof comparison === 'string')
      uploads.push({ key: file.key, kind: file.kind, size: file.size, reason: comparison });
    else records.set(id, comparison);
  }
  const remote = [...snapshot.objects.values()]
    .filter(({ key }) => rules.manages(key))
    .map(({ key, size }) => ({ key, kind: kindOf(key, size), size }));
  const localKeys = new Set(compared.map(({ file }) => file.key));
  const gone = remote.filter(({ key }) => !localKeys.has(key)).sort(byKey);
  const { deletes, kept, removed } = planRemovals(gone, snapshot, rules, now);
  return {
    uploads: uploads.sort(byKey),
    deletes,
    unchanged: compared.length - uploads.length,
    kept,
    guards: checkGuards({ localFiles: compared.length, remote, deletes }, rules),
    state: { ...snapshot.state, objects: records, removed },
  };
}

/** Two targets may share a prefix and divide it by their filters. Each keeps what the other knows. */
function recordsOfUnmanaged({ objects, state, trustedUntil }: Snapshot, rules: Rules): Map<string, ObjectRecord> {
  const records = new Map<string, ObjectRecord>();
  for (const { key, version, modified } of objects.values()) {
    if (rules.manages(key) || modified > trustedUntil) continue;
    const id = idOf(key, state);
    const record = state.objects.get(id);
    if (record?.[0] === version) records.set(id, record);
  }
  return records;
}

function planRemovals(
  gone: readonly Entry[],
  { objects, state }: Snapshot,
  { keepDeleted, manages }: Rules,
  now: number,
): { deletes: Deletion[]; kept: KeptAsset[]; removed: Map<string, number> } {
  const deletes: Deletion[] = [];
  const kept: KeptAsset[] = [];
  const unmanaged = new Set([...objects.keys()].filter((key) => !manages(key)).map((key) => idOf(key, state)));
  const removed = new Map([...state.removed].filter(([id]) => unmanaged.has(id)));
  for (const entry of gone) {
    if (keepDeleted === 0 || entry.kind === 'page') {
      deletes.push({ ...entry, reason: 'removed' });
      continue;
    }
    const id = idOf(entry.key, state);
    const since = Math.min(state.removed.get(id) ?? now, now);
    removed.set(id, since);
    const until = Math.min(since + keepDeleted, END_OF_TIME);
    if (until > now) kept.push({ ...entry, until: new Date(until).toISOString() });
    else deletes.push({ ...entry, reason: 'expired' });
  }
  return { deletes, kept, removed };
}
