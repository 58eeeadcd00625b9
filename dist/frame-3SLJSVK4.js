import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{a,b,c,d,e,f,g}from"./chunk-WMNPZN4F.js";import"./chunk-S52PFB3H.js";import"./chunk-XKUG57PU.js";import"./chunk-UI2LGHA7.js";import"./chunk-3BQFYH6B.js";import"./chunk-R7DVOY2L.js";export{b as bytesOf,f as clamped,c as fromFrame,a as libvips,e as repainted,g as sharpColor,d as toFrame};
