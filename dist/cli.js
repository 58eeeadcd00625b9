#!/usr/bin/env node
import { createRequire } from 'node:module';
const { codeCache, load } = createRequire(import.meta.url)('./loader.cjs');
codeCache.saveAtExit();
load('./cli.cjs');
