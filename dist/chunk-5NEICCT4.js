import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
function t({headers:e},r){return e.find(([n])=>n===r)?.[1]??""}export{t as a};
