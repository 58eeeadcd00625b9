import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{b as a,e as s}from"./chunk-3BQFYH6B.js";var p=200,f=`it is nested deeper than the limit of ${p} levels`,u=[[/\u00a0/,"This line has a no-break space. Retype its spaces."],[/[=:[,]\s*[“”‘’]/,"Use straight quotes, not curly ones."],[/^```/,"Remove the Markdown fence around the text."]];function m(e,i,r,n,o){let t=s(r.file,r.text,n),d=u.find(([l])=>l.test(t.excerpt??""))?.[1];return new a(`invalid ${e}: ${i}`,{location:t,hint:d??o})}function c(e,i,r){let n=0;for(let t=1;t<i&&e.includes(`
`,n);t++)n=e.indexOf(`
`,n)+1;let o=e.indexOf(`
`,n);return Math.min(n+Math.max(r-1,0),o===-1?e.length:o)}function g(e){return Number.isSafeInteger(Number(e))?Number(e):e}export{p as a,f as b,m as c,c as d,g as e};
