import { NIL_LIST } from '../core/nil-list.ts';
import type { List } from '../core/values.ts';

/** For the lists that Hugo leaves nil when it has nothing to put in them: they equal nil, and are null in JSON. */
export function nilIfEmpty(list: List): List {
  return list.length === 0 ? NIL_LIST : list;
}
