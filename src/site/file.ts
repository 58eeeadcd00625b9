import { createHash } from 'node:crypto';
import { defineType, type ObjectType } from '../core/members.ts';
import { TemplateObject } from '../core/values.ts';
import { type ContentPath, lastName, sectionOf } from './content-path.ts';

/** The file behind a page. */
export class ContentFile extends TemplateObject {
  /** Stands in where a page has no file: false in conditions, and empty in every field. */
  static readonly none: ContentFile = new ContentFile('', '', {
    key: '',
    typed: '',
    file: '',
    role: 'file',
    stem: '',
    extension: '',
    languages: [],
  });

  constructor(
    /** Absolute. */
    readonly filename: string,
    readonly lang: string,
    readonly place: ContentPath,
  ) {
    super();
  }

  get objectType(): ObjectType {
    return fileType;
  }

  /** Below the content folder: `blog/first.md`. */
  get path(): string {
    return this.place.file;
  }

  /** With a slash at its end. */
  get dir(): string {
    return this.path.slice(0, this.path.lastIndexOf('/') + 1) || (this.isZero() ? '' : '/');
  }

  get baseFileName(): string {
    return lastName(this.path).replace(/\.[^.]*$/, '');
  }

  /** A bundle's folder, or else the file's name without extension and language. */
  get contentBaseName(): string {
    return this.place.role === 'file' ? this.place.stem : lastName(this.place.typed);
  }

  get uniqueId(): string {
    return this.isZero() ? '' : createHash('md5').update(this.path).digest('hex');
  }

  override isZero(): boolean {
    return this.filename === '';
  }

  override toText(): string {
    return this.baseFileName;
  }
}

const fileType = defineType<ContentFile>('*source.File', {
  Filename: (self) => self.filename,
  Path: (self) => self.path,
  Dir: (self) => self.dir,
  Ext: (self) => self.place.extension,
  Extension: (self) => self.place.extension,
  Lang: (self) => self.lang,
  LogicalName: (self) => lastName(self.path),
  BaseFileName: (self) => self.baseFileName,
  String: (self) => self.baseFileName,
  TranslationBaseName: (self) => self.place.stem,
  ContentBaseName: (self) => self.contentBaseName,
  Section: (self) => sectionOf(self.place),
  UniqueID: (self) => self.uniqueId,
  IsContentAdapter: (self) => self.place.role === 'adapter',
  IsZero: (self) => self.isZero(),
});
