#!/usr/bin/env node
import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import e from"node:module";e.enableCompileCache?.();var{main:o}=await import("./main-GG4EDB7H.js");process.exitCode=await o(process.argv.slice(2));
