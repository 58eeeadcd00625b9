import { detached } from '../../formats/html/index.ts';
import { cleanPathOf } from '../../system/clean-urls.ts';
import { memoized } from '../../system/memo.ts';
import { Addresses, type Root, type Target } from './addresses.ts';
import { scanHtml } from './scan.ts';
import { urlsInStyles } from './styles.ts';
import type { Document } from './types.ts';

export interface LinkSetup {
  readonly roots: readonly Root[];
  readonly cleanURLs: boolean;
  /** Whether a page that was written may yet be removed, as by `afterBuild`. */
  readonly pagesMayGo: boolean;
}

export interface Link {
  readonly url: string;
  /** What it is resolved against. */
  readonly from: string;
  readonly target: Target;
  readonly documents: Document[];
}

/** What one collector has seen, as plain data. */
export interface CollectedLinks {
  readonly links: readonly Link[];
  /** Each file's anchors between line breaks, which takes far less memory than sets. Null for a redirect. */
  readonly anchors: ReadonlyMap<string, string | null>;
}

type Paths = Pick<ReadonlySet<string>, 'has'>;

/** Has a meaning of its own, wherever on its host it stands. */
const ROOTED = /^(?:\/|[a-z][a-z\d+.-]*:)/i;
export const IS_STYLES = /\.css$/i;

export function servedPathOf(file: string, cleanURLs: boolean): string {
  return cleanURLs ? cleanPathOf(file) : file;
}

/** The files that a web server would answer a path with. */
export function filesFor(path: string, cleanURLs: boolean): string[] {
  if (path === '' || path.endsWith('/')) return [`${path}index.html`];
  return [...[path, `${path}.html`].filter((file) => servedPathOf(file, cleanURLs) === path), `${path}/index.html`];
}

/** Notes the links and anchors of some of a site's files. Each distinct link is resolved once, however many have it. */
export class LinkCollector {
  private readonly addresses: Addresses;
  /** By what a link is resolved against, and then by its text. Null for one that needs no further check. */
  private readonly links = new Map<string, Map<string, Link | null>>();
  private readonly anchors = new Map<string, string | null>();

  constructor(private readonly setup: LinkSetup) {
    this.addresses = new Addresses(setup.roots);
  }

  add(document: Document, html: string): void {
    const { urls, anchors, base, redirects } = scanHtml(html);
    this.anchors.set(document.path, redirects ? null : ['', ...anchors, ''].join('\n'));
    const ownUrl = this.addresses.urlOf(servedPathOf(document.path, this.setup.cleanURLs), base);
    const rootUrl = base === undefined ? this.addresses.rootUrlOf(document.path) : ownUrl;
    for (const url of urls) {
      if (base === undefined && url.startsWith('#') && anchors.has(url.slice(1))) continue;
      this.linkFor(url, ROOTED.test(url) ? rootUrl : ownUrl)?.documents.push(document);
    }
  }

  addStyles(document: Document, css: string): Link[] {
    const from = this.addresses.urlOf(document.path, undefined);
    const links = [...urlsInStyles(css)].flatMap((url) => this.linkFor(url, from) ?? []);
    for (const { documents } of links) documents.push(document);
    return links;
  }

  /** Leaves out the links that plainly work, but for those to style sheets, which are yet to be read. */
  unsettled(published: Paths): CollectedLinks {
    const links: Link[] = [];
    for (const byText of this.links.values()) {
      for (const link of byText.values()) {
        if (link && (IS_STYLES.test(link.target.path ?? '') || !this.isAmong(published, link.target))) links.push(link);
      }
    }
    return { links, anchors: this.anchors };
  }

  private linkFor(text: string, from: string): Link | null {
    const byText = memoized(this.links, from, () => new Map<string, Link | null>());
    const known = byText.get(text);
    if (known !== undefined) return known;
    if (text.startsWith('data:')) return null;
    const url = detached(text);
    const target = this.addresses.resolve(url, from);
    const isSettled = target === undefined || (!this.setup.pagesMayGo && this.isAmong(this.anchors, target));
    const link = isSettled ? null : { url, from, target, documents: [] };
    byText.set(url, link);
    return link;
  }

  private isAmong(files: Paths, { path, fragment, isMalformed }: Target): boolean {
    if (path === undefined || fragment !== '' || isMalformed) return false;
    return filesFor(path, this.setup.cleanURLs).some((file) => files.has(file));
  }
}
