/**
 * Loads `NAME.lazy.ts` on first use. Templates are synchronous and cannot `await import()`,
 * so the bundler emits each such file as its own entry.
 */
export function loadLazy<Module>(name: string): Module {
  const chunk = `./${name}.lazy.cjs`;
  return require(chunk);
}

/** What starts `NAME.worker.ts` in a thread. */
export function workerUrl(name: string): URL {
  return new URL(`./${name}.thread.cjs`, import.meta.url);
}
