import { posix } from 'node:path';
import type { Wanted } from './ranking.ts';

/** What lookup went by before Hugo 0.146. */
export interface ListedWanted extends Wanted {
  readonly type: string;
  /** For taxonomies and terms, the singular. */
  readonly section: string;
}

function foldersAndNames({ kind, section }: ListedWanted): [folders: string[], names: string[]] {
  switch (kind) {
    case 'home':
      return [['.'], ['index', 'home']];
    case 'section':
      return [
        [section, 'section'],
        [section, 'section'],
      ];
    case 'term':
      return [
        ['term', 'taxonomy', section],
        ['term', section, 'taxonomy'],
      ];
    case 'taxonomy':
      return [
        [section, 'taxonomy'],
        [`${section}.terms`, 'terms', 'taxonomy'],
      ];
    case '404':
      return [['.'], ['404']];
    default:
      return [[], ['single']];
  }
}

/** The paths at which Hugo looked before 0.146, best first: a folder counts for more than any name. */
export function listedPaths(wanted: ListedWanted, purpose: 'page' | 'base' | 'view'): string[] {
  const [kindFolders, kindNames] = foldersAndNames(wanted);
  const { format, language, layoutName, kind } = wanted;
  const isList = kind !== 'page' && kind !== '404';
  // A feed's layout may be called by its format alone, as rss.xml is.
  const nameless = format.name === 'rss' && purpose === 'page' ? [''] : [];
  let names = [...(layoutName ? [layoutName] : []), ...kindNames, ...nameless, ...(isList ? ['list'] : [])];
  if (purpose === 'view') names = [layoutName];
  if (purpose === 'base') names = [...names.map((name) => `${name}-baseof`), 'baseof'];
  const folders = [wanted.type, ...kindFolders, '_default'].filter(
    (folder) => !/^(partials|shortcodes|)$/.test(folder),
  );
  const files = [[language, format.name], [format.name], [language], []].flatMap((words) =>
    names.map((name) => [name, ...words, format.mediaType.suffix].filter(Boolean).join('.')),
  );
  return folders.flatMap((folder) => files.map((file) => posix.join(folder, file).toLowerCase()));
}
