import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{b as m,d as L}from"./chunk-XJ2FFJRB.js";import{b,d as C,e as p,f as R,g as O,h as B}from"./chunk-QYZPVAOL.js";import{a as u,c as h,d as k}from"./chunk-NI42C5E4.js";var j=300,M=2e3;function $(n,e){return n.length>e?`${n.slice(0,e).replace(new RegExp("\\p{Cs}$","u"),"")}\u2026`:n}function T(n,e){return"`".repeat(Math.max(e,...(n.match(/`+/g)??[]).map(s=>s.length+1)))}function a(n){let e=$(u(n),j)||" ",s=T(e,1),t=/^[` ]|[` ]$/.test(e)?" ":"";return s+t+e+t+s}function y(n,e="text"){let s=$(n,M).split(`
`).map(u).join(`
`),t=T(s,3);return`${t}${e}
${s}
${t}`}function g(n){return $(u(n),M).replace(/[\\`*_[\]<>&~|$!#]/g,"\\$&").replace(/(@|#|:(?=\/\/|\w+:)|www(?=\.))/gi,"$1\u2060")}function l(n,e,s=""){let t=s.replace(new RegExp("\\p{Cs}","gu"),"\uFFFD").split("/").map(encodeURIComponent).join("/"),o=(new URL(e).href+t).replace(/[()<>\\`]/g,i=>`%${i.charCodeAt(0).toString(16)}`);return`[${n}](${o})`}var P=10,x=5e3,A=20,N={added:"\u{1F7E2}",changed:"\u{1F7E1}",deleted:"\u{1F534}"};function Q(n,e){let s=n.deploy?b(n.deploy.plan):[];for(let t=Math.min(x,Math.floor(e/A));;t=Math.floor(t*.8)){let o=`${w(n,s,t).filter(Boolean).join(`

`)}
`;if(t===0||Buffer.byteLength(o)<=e)return o}}function w(n,e,s){let t=(r,c,f,d=P)=>K(r,c.length,c.slice(0,s).map(f),d),o=r=>G(r,n),i=r=>e.filter(c=>c.kind===r);return[`### ${I(n)} ${R(n)}`,...E(n),F(n),...H(n.errors,Math.min(s,P)),...n.notes.map(g),W(n.deploy?.plan),t("\u26A0\uFE0F URLs that disappear with no alias",n.lostPages,r=>a(`/${p(r)}`)),t("\u26A0\uFE0F Broken links",n.brokenLinks,S),t("Pages",i("page"),o),t("Assets",i("asset"),o),t("Held back",n.build?.heldBack??[],({file:r,reason:c})=>`${a(r)} ${c}`,3),t("Warnings",n.warnings,S,3),U(n)]}function I(n){let{status:e,deploy:s}=n;return e!=="done"?e==="refused"?"\u26D4":"\u274C":B(n)?"\u26A0\uFE0F":s?.outcome==="planned"?"\u{1F50D}":"\u2705"}function E({deploy:n,pullRequest:e}){return(n?.plan.guards??[]).map(({guard:s,effect:t,message:o,hint:i})=>{let c=e?`On merge, the ${s} guard would ${t==="refuse"?"refuse the deploy":"skip every delete"}.`:`The ${s} guard tripped.`;return`> [!${t==="refuse"?"CAUTION":"WARNING"}]
> **${c}** ${g(o)}
>
> ${g(i)}`})}function F({preview:n,siteURL:e,deploy:s,target:t}){let o=[];return n?.state==="deployed"&&n.url&&o.push(`**${l("Open the preview",n.url)}**`),n?.state==="removed"&&o.push(`${h(n.files,"file")} deleted`),s?.outcome==="deployed"&&e&&o.push(`**${l("Open the site",e)}**`),t&&o.push(`Target: ${a(t)}`),o.join(" \xB7 ")}function H(n,e){let s=n.slice(0,e).map(t=>y(m(t.location,"")+L(t,"")));return n.length>e?[...s,`\u2026 and ${h(n.length-e,"more error")} in the log.`]:s}function W(n){if(!n?.sharedChange)return"";let{changedPages:e,totalPages:s}=n.sharedChange,t=`**Nearly every page changed** (${e} of ${s}).`,o=C(n.sharedChange);return o.length>0?`${t} They share this change:

${y(o.join(`
`),"diff")}`:t}function G({key:n,kind:e,action:s,reason:t,size:o},{preview:i,deploy:r,siteURL:c}){let f=r?.outcome==="deployed"?c:void 0,d=i?.state==="deployed"?i.url:f,_=d&&e==="page"&&s!=="deleted"?l(a(n),d,p(n)):a(n);return`${N[s]} ${_} ${t}, ${k(o)}`}function S({location:n,message:e}){return a(m(n,"")+e)}function K(n,e,s,t){if(e===0)return"";let o=e>s.length?[`\u2026 and ${e-s.length} more, listed in the JSON report`]:[],i=[...s,...o].map(r=>`- ${r}`).join(`
`);return e<=t?`**${n}** (${e})

${i}`:`<details><summary><b>${n}</b> (${e})</summary>

${i}

</details>`}function U(n){return`<sub>${["Slipway",...n.commit?[`commit ${a(n.commit.slice(0,7))}`]:[],...O(n)].join(" \xB7 ")}</sub>`}export{Q as a};
