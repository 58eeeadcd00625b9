const CSS_IMPORT = /^([ \t]*)(@import "[^"*]*\.css";)/gm;
const HIDDEN_IMPORT = /\/\* kept: (@import "[^"*]*";) \*\//g;

/** Sass moves plain CSS imports to the top. Hidden in comments they stay in place, where PostCSS can inline them. */
export function hideCssImports(scss: string): string {
  return scss.replace(CSS_IMPORT, '$1/* kept: $2 */');
}

export function restoreCssImports(css: string): string {
  return css.replace(HIDDEN_IMPORT, '$1');
}

/** Expanded CSS in one of LibSass's own styles: `nested` closes a rule on its last line, and `compact` is one line a rule. */
export function inLibSassStyle(css: string, style: string): string {
  if (style === 'expanded' || style === 'compressed') return css;
  const nested = css.replace(/(?<=[;}/])\n *\}(?=\n|$)/g, ' }');
  return style === 'compact' ? nested.replace(/(?<=[{;,])\n +/g, ' ') : nested;
}
