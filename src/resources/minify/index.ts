import { isUtf8 } from 'node:buffer';
import { basename } from 'node:path';
import type { MediaType, MinifyConfig } from '../../config/index.ts';
import { decodeText } from '../../formats/text.ts';
import { bytesToText } from '../../go/bytes.ts';
import { SlipwayError } from '../../system/errors.ts';
import type { Logger } from '../../system/log.ts';
import type { Cache } from '../cache/index.ts';
import type { Esbuild } from '../pipeline/esbuild.ts';
import { CodeMinifier } from './code.ts';
import { minifyJson, minifyXml } from './data.ts';
import { HtmlMinifier } from './html.ts';
import { shortSvgValue } from './svg.ts';

type Language = 'HTML' | 'CSS' | 'JS' | 'JSON' | 'SVG' | 'XML';

const LANGUAGES: readonly (readonly [Language, RegExp])[] = [
  ['HTML', /^text\/html$/],
  ['CSS', /^text\/css$/],
  ['JS', /^(?:text|application)\/(?:x-)?(?:java|ecma)script$/],
  ['JSON', /[/+-]json$|^importmap$|^speculationrules$/],
  ['SVG', /^image\/svg/],
  ['XML', /[/+]xml$/],
];

/** In hex: a byte-order mark, or an ASCII character. */
const UTF16_START = /^(?:fffe|feff|00..|..00)$/;
const DECLARED_UTF16 = /(?<=^<\?xml [^>]{0,40}encoding=["']|^@charset "|charset=["']?)utf-16(?:le|be)?/i;

function languageOf(type: string, suffixes: readonly string[] = []): Language | undefined {
  const found =
    LANGUAGES.find(([, pattern]) => pattern.test(type)) ??
    LANGUAGES.find(([name]) => suffixes.includes(name.toLowerCase()));
  return found?.[0];
}

export type OutputMinifier = Pick<Minifier, 'minifyOutput'>;

export class Minifier {
  private readonly html: HtmlMinifier;
  private readonly code: CodeMinifier;

  constructor(
    private readonly settings: MinifyConfig,
    esbuild: Esbuild,
    cache: Pick<Cache, 'remember'>,
  ) {
    this.code = new CodeMinifier(esbuild, cache, settings.tdewolff.js);
    this.html = new HtmlMinifier(settings.tdewolff.html, (type, text) => this.minifyEmbedded(type, text));
  }

  /** `file` is what a syntax error names. */
  minifyResource(mediaType: MediaType, bytes: Buffer, file: string, log: Logger): string {
    const language = languageOf(mediaType.type, mediaType.suffixes);
    if (language === undefined)
      throw new SlipwayError(`cannot minify ${basename(file)}: there is no minifier for ${mediaType.type}`);
    if (UTF16_START.test(bytes.toString('hex', 0, 2)))
      return this.minify(language, decodeText(bytes, file, log).replace(DECLARED_UTF16, 'UTF-8'), file);
    if (isUtf8(bytes) || (language !== 'CSS' && language !== 'JS'))
      return this.minify(language, bytesToText(bytes), file);
    log.warn('this file is not UTF-8, so it was not minified; save it as UTF-8', { file });
    return bytesToText(bytes);
  }

  /** Text of a type that has no minifier comes back as it is. */
  minifyOutput(mediaType: Pick<MediaType, 'type' | 'suffixes'>, text: string): string {
    const language = languageOf(mediaType.type, mediaType.suffixes);
    return language === undefined ? text : this.minify(language, text);
  }

  private minifyEmbedded(type: string, text: string): string {
    const language = languageOf(type);
    return language === 'CSS' || language === 'JS' || language === 'JSON' ? this.minify(language, text) : text;
  }

  /** Without a file to blame, code that does not parse is left for the browser to judge. */
  private minify(language: Language, text: string, file?: string): string {
    if (this.settings[`disable${language}`]) return text;
    switch (language) {
      case 'HTML':
        return this.html.minify(text);
      case 'CSS':
      case 'JS':
        return this.code.minify(language === 'JS' ? 'js' : 'css', text, file);
      case 'JSON':
        return minifyJson(text);
      case 'SVG':
        return minifyXml(text, this.settings.tdewolff.svg, shortSvgValue);
      case 'XML':
        return minifyXml(text, this.settings.tdewolff.xml);
    }
  }
}
