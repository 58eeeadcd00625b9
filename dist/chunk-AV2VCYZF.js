import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
function i(e,r){return e.replace(r,n=>`__0x${n.charCodeAt(0).toString(16)}__`)}function a(e,r){let n=e.replace(/__0x([0-9a-f]{1,2})__/g,(o,t)=>String.fromCharCode(Number.parseInt(t,16)));return i(n,r)===e?n:e}function d(e){return(e??"").replace(/^W\/|"/g,"")}export{i as a,a as b,d as c};
