import { createRequire } from 'node:module';
const { codeCache, load } = createRequire(import.meta.url)('./loader.cjs');
export const { ExitCode, SlipwayError, build, deploy, erase, history, plan, publish, rollback } = load('./index.cjs');
