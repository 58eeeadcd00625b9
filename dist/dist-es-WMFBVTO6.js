import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{a,b,c,d,e,f,g}from"./chunk-MKI7573R.js";import"./chunk-N4KQ7HCP.js";import"./chunk-F2YSISKD.js";import"./chunk-6UZN62L3.js";import"./chunk-R7DVOY2L.js";export{f as ENV_ACCOUNT_ID,e as ENV_CREDENTIAL_SCOPE,d as ENV_EXPIRATION,a as ENV_KEY,b as ENV_SECRET,c as ENV_SESSION,g as fromEnv};
