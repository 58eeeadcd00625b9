import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
var t=/^(gha-creds-.*\.json|gha-kubeconfig-.*|git-credentials-.*\.config|application_default_credentials\.json|\.(git|git-credentials|netrc|npmrc|env(\.(local|production))?|aws|azure|ssh|kube|docker))$/i;function i(e){return e.split(/[/\\]/).some(n=>t.test(n))}export{i as a};
