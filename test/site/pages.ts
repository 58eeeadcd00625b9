/** A content file with YAML front matter, given line by line. */
export function page(...lines: string[]) {
  return `---\n${lines.join('\n')}\n---\nText.\n`;
}

export function config(...lines: string[]) {
  return { 'hugo.toml': ['baseURL = "https://example.org/"', ...lines].join('\n') };
}

export const TWO_LANGUAGES = ['[languages.en]', 'weight = 1', '[languages.fr]', 'weight = 2'];

/** A template that lists the titles of some pages. */
export function titles(pages: string) {
  return `{{ range ${pages} }}{{ .Title }},{{ end }}`;
}
