import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{a as r}from"./chunk-ITKXK2FI.js";import{b as s}from"./chunk-B75VKG7X.js";var t="sheet:";function d(e){return e?"sass-classic":"sass-embedded"}var n=class extends r{constructor(){super(s("sass"))}};export{t as a,d as b,n as c};
