import { STATE_KEY } from './keys.ts';
import { decodeState, idOf } from './state.ts';
import type { Store } from './stores/store.ts';
import { parseBucketUrl } from './stores/url.ts';
import type { TargetOptions } from './types.ts';

/** Whether a preview's folder is taken: it holds files that a deploy of the whole target put there. */
export async function belongsToSite(
  keys: readonly string[],
  store: Store,
  { target, subPrefix }: TargetOptions,
): Promise<boolean> {
  if (!subPrefix || keys.length === 0) return false;
  const site = store.at(parseBucketUrl(target.url));
  const stored = await site.get(STATE_KEY);
  const state = stored && decodeState(stored.data);
  const folder = store.url.prefix.slice(site.url.prefix.length);
  return state !== undefined && keys.some((key) => state.objects.has(idOf(folder + key, state)));
}
