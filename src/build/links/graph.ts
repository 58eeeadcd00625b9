import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareExactly } from '../../go/compare.ts';
import { unescapeHtml, unescapePath } from '../../go/strings/index.ts';
import { cleanPathOf } from '../../system/clean-urls.ts';
import { isFile } from '../../system/paths.ts';
import { addressOf, type Target } from './addresses.ts';
import {
  type CollectedLinks,
  filesFor,
  IS_STYLES,
  type Link,
  LinkCollector,
  type LinkSetup,
  servedPathOf,
} from './collector.ts';
import type { BrokenLink, Document, FollowRules, PublishedFiles } from './types.ts';

/** Fragments that need no element: the top of the page, text to highlight, and routes or state for scripts. */
const NEEDS_NO_ANCHOR = /^(?:|top|[!/?].*|.*(?::~:|=).*)$/is;

/** The links and anchors of a whole site. What it finds does not depend on which collector saw which file. */
export class LinkGraph {
  private readonly links = new Map<string, Link>();
  private readonly anchors = new Map<string, string | null>();
  private foldedPaths: ReadonlyMap<string, string> | undefined;

  constructor(
    private readonly setup: LinkSetup,
    collected: readonly CollectedLinks[],
  ) {
    for (const part of collected) this.merge(part);
  }

  /** Also reads the HTML files that were copied, not rendered, and the style sheets that pages use. */
  brokenLinks(published: PublishedFiles, folder: string, follow: FollowRules | undefined): BrokenLink[] {
    const rest = new LinkCollector(this.setup);
    for (const [path, { source }] of published) {
      const isCopiedHtml = source !== undefined && !this.anchors.has(path) && /\.html?$/i.test(path);
      if (isCopiedHtml) rest.add({ path, source }, readFileSync(source, 'utf8'));
    }
    this.merge(rest.unsettled(published));
    const links = new Set(this.links.values());
    const sheets = new Set<string>();
    // A set's loop also meets what is added to it, so imports are followed.
    for (const { target } of links) {
      const { path = '' } = target;
      if (!IS_STYLES.test(path) || !published.has(path) || sheets.has(path)) continue;
      sheets.add(path);
      const document = { path, source: published.get(path)?.source, isStyles: true };
      const css = isFile(join(folder, path)) ? readFileSync(join(folder, path), 'utf8') : '';
      for (const found of rest.addStyles(document, css)) links.add(found);
    }
    const broken = [...links].flatMap(({ url: written, target, documents }) => {
      const problem = this.problemWith(target, published, follow);
      if (!problem) return [];
      const url = unescapeHtml(written).trim();
      const spellings = spellingsOf(url, target);
      return { url, address: addressOf(target) ?? url, problem, spellings, documents: documents.sort(inOrder) };
    });
    return broken.sort((a, b) => inOrder(a.documents[0], b.documents[0]) || compareExactly(a.url, b.url));
  }

  private merge({ links, anchors }: CollectedLinks): void {
    for (const [path, names] of anchors) this.anchors.set(path, names);
    for (const link of links) {
      const key = `${link.from} ${link.url}`;
      const known = this.links.get(key);
      this.links.set(key, known ? { ...link, documents: known.documents.concat(link.documents) } : link);
    }
  }

  private problemWith(
    { path, fragment, tail, basePath, isMalformed }: Target,
    published: PublishedFiles,
    follow: FollowRules | undefined,
  ): string | undefined {
    if (path === undefined) return `leaves the site, which is served below ${basePath}`;
    if (isMalformed) return 'has a % that starts no escape, which servers refuse; write %25';
    const own = this.filesFor(path).find((candidate) => published.has(candidate));
    // Most links to a file were settled before the rules were known, so none of them is held to a forced rule.
    const routed = own === undefined || fragment !== '' ? follow?.(path) : undefined;
    const file = routed ? routed.file : own;
    if (file === undefined) return routed ? routed.problem : this.missingFile(path, tail, published);
    const anchors = this.anchors.get(file);
    if (typeof anchors !== 'string' || NEEDS_NO_ANCHOR.test(fragment)) return undefined;
    const found = [fragment, unescapePath(fragment)].some((name) => anchors.includes(`\n${name}\n`));
    return found ? undefined : `names an anchor that ${file} does not have`;
  }

  private missingFile(path: string, tail: string, published: PublishedFiles): string {
    const meant = this.filesFor(path + unescapePath(tail)).find((file) => published.has(file));
    if (meant) return `ends at the ${tail[0]} in the name of ${meant}; write ${encodeURIComponent(tail.charAt(0))}`;
    if (published.has(path)) return `names a page that cleanURLs stores as ${servedPathOf(path, this.setup.cleanURLs)}`;
    const page = `${path}.html`;
    if (published.has(page) && cleanPathOf(page) === path) return `reaches ${page} only if cleanURLs is set`;
    this.foldedPaths ??= new Map(Array.from(published.keys(), (file) => [fold(file), file]));
    const [similar] = this.filesFor(fold(path)).flatMap((file) => this.foldedPaths?.get(file) ?? []);
    if (similar === undefined) return `leads to no page or file${sourcePathAdvice(path)}`;
    if (similar.toLowerCase().startsWith(path.toLowerCase())) return `differs in letter case from ${similar}`;
    return `has an accent in another Unicode form than ${similar}; compose both (NFC)`;
  }

  private filesFor(path: string): string[] {
    return filesFor(path, this.setup.cleanURLs);
  }
}

/** Pages as they were rendered, and then the files that were copied. */
function inOrder(a: Document | undefined, b: Document | undefined): number {
  const last = Number.MAX_SAFE_INTEGER;
  return (a?.order ?? last) - (b?.order ?? last) || compareExactly(a?.path ?? '', b?.path ?? '');
}

function fold(path: string): string {
  return path.normalize('NFC').toLowerCase();
}

/** Templates add the host and the base path, and Markdown adds percent escapes. */
function spellingsOf(url: string, { urlPath, basePath, fragment }: Target): string[] {
  const hash = fragment && `#${unescapePath(fragment)}`;
  const written = [url, unescapePath(url)];
  if (url.startsWith('#')) return written;
  const belowBase = urlPath.startsWith(basePath) ? urlPath.slice(basePath.length) : urlPath;
  const generated = [urlPath, `/${belowBase}`, belowBase].map((path) => path + hash);
  return [...new Set([...written, ...generated, hash])].filter(Boolean);
}

/** For a link that names a file as it lies in the repository. */
function sourcePathAdvice(path: string): string {
  if (/(?:^|\/)static\//.test(path))
    return `; a file in static/ is served from the root, as /${path.replace(/^(?:.*\/)?static\//, '')}`;
  return path.endsWith('.md') ? '; link to the address of the page, or use the relref shortcode' : '';
}
