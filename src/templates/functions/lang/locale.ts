import type { RenderContext } from '../../types.ts';

/** The language tags by which to write dates and numbers, the preferred one first. */
export function languageTags({ site }: RenderContext): string[] {
  const { locale, lang } = site.config;
  return site.project.config.legacy.formatsIgnoreLocale ? [lang] : [locale, lang];
}
