import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
function r(f){return Buffer.from(f.buffer,f.byteOffset,f.byteLength)}export{r as a};
