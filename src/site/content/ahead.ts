import { DEFERRABLE_HOOKS, type ElementKind, isMarkdown } from '../../markup/index.ts';
import type { Page } from '../model/page.ts';
import { contentStateOf, markupOptionsOf } from './state.ts';

function hookedKinds(page: Page): ElementKind[] {
  const { project, config } = page.site;
  // The hook that makes pictures may leave an image to the renderer after all.
  const kinds = DEFERRABLE_HOOKS.filter((kind) => kind !== 'image' || !project.resources.responsiveImages(config));
  return kinds.filter((kind) => project.renderer.hook(kind, '', page, config.defaultOutputFormat));
}

/** Lets another thread start on the Markdown of a page that has just been read. */
export function offerContent(page: Page): void {
  const { site, source } = page;
  const options = markupOptionsOf(site);
  if (page.kind !== 'page' || source.body === '' || !isMarkdown(source.markup, options.defaultMarkdownHandler)) return;
  // A hook can see placeholders, so they are numbered alike whether or not there is such a thread.
  const state = contentStateOf(site);
  const serial = state.textsWithPlaceholders++;
  state.offeredSerials.set(page, serial);
  site.project.ahead.offer({ serial, text: source.body }, options, () => hookedKinds(page));
}

/** Only the first conversion of a body gets it. */
export function takeOfferedSerial(page: Page): number | undefined {
  const { offeredSerials } = contentStateOf(page.site);
  const serial = offeredSerials.get(page);
  offeredSerials.delete(page);
  return serial;
}
