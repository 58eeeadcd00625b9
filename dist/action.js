import { createRequire } from 'node:module';
const { codeCache, load } = createRequire(import.meta.url)('./loader.cjs');
load('./action.cjs');
