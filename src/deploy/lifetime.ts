import type { Content } from './content.ts';
import { essenceOf } from './content-type.ts';

const FOR_EVER = 'public, max-age=31536000, immutable';
const BRIEFLY = 'public, max-age=300';
/** A new page must not meet an old script, nor an old page a style sheet that has gone. */
export const UNTIL_CHANGED = 'public, max-age=0, must-revalidate';

const HEX_RUN = /[0-9a-f]{8,}/g;
const ALGORITHMS_BY_LENGTH: Readonly<Record<number, string>> = { 40: 'sha1', 96: 'sha384', 128: 'sha512' };

/** A processed image, and the folders in which Astro, Next.js and SvelteKit promise that a name is never used again. */
const NAMED_BY_ITS_INPUTS = /_hu_[0-9a-f]{12,}\.\w+$|(^|\/)(_astro|_next\/static|_app\/immutable)\//;

/** The digest, besides md5, that a file's name may hold, unless the name says enough without. */
export function algorithmNamedIn(path: string): string | undefined {
  const last = hexRunsOf(path).at(-1);
  return last && !NAMED_BY_ITS_INPUTS.test(path) ? (ALGORITHMS_BY_LENGTH[last.length] ?? 'sha256') : undefined;
}

/** The default Cache-Control. A name that merely looks like a hash, such as a date or an id, earns no long lifetime. */
export function lifetimeOf(path: string, type: string, { md5, digest }: Content): string {
  const essence = essenceOf(type);
  const holdsOwnDigest = hexRunsOf(path).some((run) => md5.startsWith(run) || digest?.startsWith(run));
  if (essence !== 'text/html' && (holdsOwnDigest || NAMED_BY_ITS_INPUTS.test(path))) return FOR_EVER;
  return /^(image|font|audio|video)\//.test(essence) ? BRIEFLY : UNTIL_CHANGED;
}

function hexRunsOf(path: string): string[] {
  return path.slice(path.lastIndexOf('/') + 1).match(HEX_RUN) ?? [];
}
