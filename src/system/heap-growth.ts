// While a large site loads nearly every object survives, and V8 answers by letting its heap grow far ahead of need.
import { setFlagsFromString } from 'node:v8';

const LIMITS = [
  // The room for new objects would reach 128 MB on Node 24, and the build is no faster for it. A running thread's
  // room cannot be set, so its growth is stopped, and later threads start with enough.
  { fromPages: 4000, flags: '--semi-space-growth-factor=1 --min-semi-space-size=8' },
  // The old heap would grow fourfold between collections. More of them cost about a tenth of the time.
  { fromPages: 40_000, flags: '--heap-growing-percent=50' },
];
const DEFAULTS = '--semi-space-growth-factor=2 --min-semi-space-size=0 --heap-growing-percent=0';

let isHeld = false;

export function holdHeapGrowth(pages: number): void {
  for (const { flags } of LIMITS.filter(({ fromPages }) => pages >= fromPages)) {
    setFlagsFromString(flags);
    isHeld = true;
  }
}

/** The flags are the whole process's, and no kept bytecode is accepted under them. */
export function releaseHeapGrowth(): void {
  if (isHeld) setFlagsFromString(DEFAULTS);
  isHeld = false;
}
