import { dirname, isAbsolute, posix } from 'node:path';
import { decodeText } from '../../formats/text.ts';
import { unescapePath } from '../../go/strings/index.ts';
import type { Location } from '../../system/errors.ts';
import type { Options } from '../options.ts';
import type { Artifact, Resource } from '../resource.ts';
import type { Imported, Imports, Place } from './imports.ts';
import { indentedToScss } from './libsass-indented.ts';
import { type SassImport, type SassSource, SHEET_SCHEME, type Span, type Syntax } from './sass-compiler.ts';
import { isVarsUrl, sassVars } from './vars.ts';

type Folder = readonly [place: Place, path: string];

interface Sheet extends SassSource {
  readonly file: string;
  /** Where its own imports are looked for first. */
  readonly folders: readonly Folder[];
  readonly written: string;
  /** What is compiled, which has the same lines. */
  text: string;
}

/** The files that an import can mean, in order of preference. */
function candidates(path: string): string[] {
  const { dir, base } = posix.parse(path);
  const inBothForms = (name: string): string[] => [
    posix.join(dir, `_${name.replace(/^_/, '')}`),
    posix.join(dir, name),
  ];
  if (/\.(?:s[ac]ss|css)$/.test(base)) return inBothForms(base);
  const indexes = ['_index.scss', '_index.sass', 'index.scss', 'index.sass'].map((name) => posix.join(path, name));
  return [...['scss', 'sass', 'css'].flatMap((extension) => inBothForms(`${base}.${extension}`)), ...indexes];
}

/** Resolves every import, so that a site can replace any one file of a theme, and the cache knows each lookup. */
export class SassImporter {
  readonly entry: Sheet;
  private readonly sheets = new Map<string, Sheet>();
  private readonly sharedFolders: readonly Folder[];

  constructor(
    resource: Resource,
    source: Artifact,
    private readonly options: Options,
    private readonly imports: Imports,
  ) {
    const { path, file } = resource.origin;
    const syntax = source.mediaType.subType === 'x-sass' ? 'indented' : 'scss';
    this.entry = this.add({ place: 'assets', path, file, bytes: source.body.bytes() }, syntax, 'entry');
    const includePaths = options.texts('includePaths').flatMap((folder): Folder[] => [
      ['disk', folder.replace(/^\//, '')],
      ['disk', folder],
    ]);
    const entryFolders: Folder[] = [
      ...this.entry.folders,
      ['context', posix.dirname(path)],
      ['assets', posix.dirname(source.path)],
    ];
    this.sharedFolders = [...entryFolders, ...includePaths, ['assets', '.'], ['disk', '.'], ['disk', 'node_modules']];
  }

  resolve({ url, from }: SassImport): SassSource | undefined {
    if (isVarsUrl(url))
      return { url: url.toLowerCase(), text: sassVars(this.options.dict('vars'), url), syntax: 'scss' };
    const path = unescapePath(url).replace(/^~/, '');
    const folders: Folder[] = [['context', '.'], ...(this.sheetAt(from)?.folders ?? []), ...this.sharedFolders];
    for (const [place, folder] of folders) {
      const found = this.imports.find(place, ...candidates(posix.join(folder, path)));
      if (found !== undefined) return this.add(found, found.path.endsWith('.sass') ? 'indented' : 'scss');
    }
    return undefined;
  }

  get texts(): string[] {
    return [...this.sheets.values()].map(({ text }) => text);
  }

  sheetAt(url: string | undefined): Sheet | undefined {
    return this.sheets.get(url ?? '');
  }

  /** What a source map calls a sheet. */
  nameOf(url: string): string {
    const sheet = this.sheets.get(url);
    return sheet === undefined ? url : this.imports.labelOf(sheet.file);
  }

  locate(span: Span | undefined): Location | undefined {
    const sheet = this.sheetAt(span?.url);
    if (span === undefined || sheet === undefined) return undefined;
    const { line, column } = span;
    return { file: sheet.file, line: line + 1, column: column + 1, excerpt: sheet.written.split('\n')[line] };
  }

  private add({ place, path, file, bytes }: Imported, syntax: Syntax, id = Buffer.from(file).toString('hex')): Sheet {
    const url = `${SHEET_SCHEME}/${id}/.sheet`;
    const known = this.sheetAt(url);
    if (known !== undefined) return known;
    const folders: Folder[] = [[place, posix.dirname(path)]];
    if (isAbsolute(file)) folders.push(['disk', this.imports.fromRoot(dirname(file))]);
    const written = decodeText(bytes, file, this.imports.log);
    const isConverted = syntax === 'indented' && this.options.text('transpiler') !== 'dartsass';
    const text = isConverted ? indentedToScss(written) : written;
    const sheet: Sheet = { url, file, folders, written, text, syntax: isConverted ? 'scss' : syntax };
    this.sheets.set(url, sheet);
    return sheet;
  }
}
