"use strict";const e=require("./errors-BhL8vGfi.cjs");const t=require("./text-0M6JAAB-.cjs");const n=160;function r({file:e,line:n,column:r},i){return[t.o(t.a(i,e)),n,n&&r].filter(Boolean).join(`:`)}function i(e,t){return e?`${r(e,t)}: `:``}function a(t,n){const r=t instanceof e.a?``:c(t);return e.o(t).map(e=>i(e.location,n)+o(e,n)+r)}function o({message:e,location:n,page:r,hint:i},a){const o=[e.replaceAll(`
`,`
  `),...n?s(n):[]];if(r)o.push(`  while building ${t.o(t.a(a,r))}`);if(i)o.push(`  hint: ${i.replaceAll(`
`,`
  `)}`);return o.join(`
`)}function s({excerpt:e,line:r,column:i}){if(!e?.trim())return[];const a=(i??1)-1;const o=Math.max(0,Math.min(a-n/2,e.length-n));const s=String(r??``);const c=`  ${s} | ${t.o(e.slice(o,o+n).trimEnd())}`;if(i===void 0)return[c];return[c,`  ${` `.repeat(s.length)} | ${` `.repeat(t.o(e.slice(o,a)).length)}^`]}function c(e){if(!(e instanceof Error)||`syscall`in e)return``;return[``,`  This is a fault in Slipway. Please report it with these lines:`,...e.stack?.split(`
`).filter(e=>/^\s+at /.test(e))??[]].join(`
`)}exports.i=i;exports.n=a;exports.r=r;exports.t=o;