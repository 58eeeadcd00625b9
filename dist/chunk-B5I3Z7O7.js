import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
function i(t,m,n){let e=t.get(m);return e===void 0&&(e=n(),t.set(m,e)),e}export{i as a};
