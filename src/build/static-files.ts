import type { Config } from '../config/index.ts';
import type { SourceFile, SourceTree } from '../sources/index.ts';

/** Each static file that no other hides, with its path in the publish folder. */
export function staticFiles(config: Config, sources: SourceTree): [path: string, filename: string][] {
  const files = sources.listAll('static');
  const place = (chosen: readonly SourceFile[], prefix: string): [string, string][] =>
    chosen
      .filter(({ path }, at) => chosen[at - 1]?.path !== path)
      .map(({ path, filename }) => [prefix + path, filename]);
  if (!config.isMultihost) return place(files, '');
  return config.languages.flatMap(({ lang }) => {
    const ofHost = files.filter(
      ({ mount: { matrix } }) => matrix.language.length === 0 || matrix.language.includes(lang),
    );
    return place(ofHost, `${lang}/`);
  });
}
