import type { LanguageConfig, MediaType } from '../config/index.ts';
import type { Body } from './body.ts';
import { mediaTypeOfPath } from './media.ts';
import { escapePath } from './paths.ts';
import type { Workshop } from './workshop.ts';

const ORIGIN = /^(?:[a-z][a-z\d+.-]*:)?\/\/[^/]*/i;

/** Decides the addresses of resources and the folders that they are written to. */
export class Host {
  private readonly basePath: string;

  constructor(
    readonly workshop: Workshop,
    readonly language: LanguageConfig,
    /** Whether, where each language has its own domain, these resources go to all of them. */
    private readonly isGlobal: boolean,
  ) {
    this.basePath = language.baseURL.replace(ORIGIN, '');
  }

  relPermalink(path: string): string {
    return this.basePath + escapePath(path);
  }

  permalink(path: string): string {
    return this.language.baseURL + escapePath(path);
  }

  mediaTypeOf(path: string): MediaType {
    return mediaTypeOfPath(this.language.mediaTypes, path);
  }

  publish(path: string, body: Body): void {
    const { workshop } = this;
    if (!workshop.config.isMultihost) {
      workshop.publish(path, body);
      return;
    }
    workshop.publish(`${this.language.lang}/${path}`, body);
    if (!this.isGlobal) return;
    for (const { lang } of workshop.config.languages) workshop.publishUnlessTaken(`${lang}/${path}`, body);
  }
}
