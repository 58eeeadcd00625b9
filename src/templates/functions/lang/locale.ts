import type { RenderContext } from '../../types.ts';

/** The language tags by which to write dates and numbers, the preferred one first. */
export function languageTags({ site }: RenderContext): string[] {
  const { locale, lang } = site.config;
  const { legacy, defaultLanguage } = site.project.config;
  return [...(legacy.formatsIgnoreLocale ? [] : [locale]), lang, defaultLanguage.lang];
}
