// V8 doubles its room for new objects whenever many of them survive, up to 128 MB on Node 24. While a large site
// loads nearly all of them do, and the room then stays, though the build is no faster for it. It also lets the old
// heap grow fourfold between collections.
import { setFlagsFromString } from 'node:v8';

let isHeld = false;

/** A running thread's size cannot be set, so its growth is stopped. Later threads then need to start with enough. */
export function holdHeapGrowth(): void {
  setFlagsFromString('--semi-space-growth-factor=1 --min-semi-space-size=8 --heap-growing-percent=100');
  isHeld = true;
}

/** The flags are the whole process's, and no kept bytecode is accepted under them. */
export function releaseHeapGrowth(): void {
  if (isHeld) setFlagsFromString('--semi-space-growth-factor=2 --min-semi-space-size=0 --heap-growing-percent=0');
  isHeld = false;
}
