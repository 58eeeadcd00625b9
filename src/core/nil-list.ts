import type { List } from './values.ts';

/** Go's nil slice, as a search without matches gives it: an empty list that equals nil, and is null in JSON. */
export const NIL_LIST: List = [];
