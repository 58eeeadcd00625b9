import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Config } from '../../config/index.ts';
import { detached, HtmlReader } from '../../formats/html/index.ts';

/** Attributes in which scripts name classes, such as Vue's `:class` and Alpine's `x-transition:enter`. */
const CLASS_BINDING = /^(?:.*:class|x-transition.*)$/;
const QUOTED_OR_KEY = /'([^']*)'|"([^"]*)"|([\w-]+)\s*:/g;

/** The tags, classes and ids of built pages, from which PurgeCSS and Tailwind learn what to keep. */
export type HtmlNames = Readonly<Record<'tags' | 'classes' | 'ids', ReadonlySet<string>>>;

export class BuildStats {
  readonly names = { tags: new Set<string>(), classes: new Set<string>(), ids: new Set<string>() };
  private readonly seen = new Set<string>();

  add(html: string): void {
    const { tags, classes, ids } = this.names;
    const reader = new HtmlReader(html);
    while (reader.next()) {
      if (reader.kind !== 'open' || this.seen.has(reader.text)) continue;
      this.seen.add(detached(reader.text));
      tags.add(detached(reader.name));
      for (const { name, value = '' } of reader.attributes()) {
        if (name === 'id') ids.add(detached(value));
        for (const className of classesIn(name, value)) classes.add(detached(className));
      }
    }
  }
}

/** Writes `hugo_stats.json` beside the config, unless that would change nothing and only wake a watcher. */
export function writeBuildStats(config: Config, parts: readonly HtmlNames[]): void {
  const { disableTags, disableClasses, disableIDs } = config.build.buildStats;
  const all = (kind: keyof HtmlNames): Set<string> => new Set(parts.flatMap((names) => [...names[kind]]));
  const htmlElements = {
    tags: sorted(all('tags'), disableTags),
    classes: sorted(all('classes'), disableClasses),
    ids: sorted(all('ids'), disableIDs),
  };
  const text = `${JSON.stringify({ htmlElements }, null, 2)}\n`;
  const filename = join(config.rootDir, 'hugo_stats.json');
  if (!existsSync(filename) || readFileSync(filename, 'utf8') !== text) writeFileSync(filename, text);
}

function classesIn(attribute: string, value: string): string[] {
  if (attribute !== 'class' && !CLASS_BINDING.test(attribute)) return [];
  if (!attribute.endsWith(':class')) return value.split(/\s+/);
  const source = value.startsWith('{') ? value : value.replace(/[\w-]+\s*:(?=\s)/g, '');
  return [...source.matchAll(QUOTED_OR_KEY)].flatMap((match) => (match[1] ?? match[2] ?? match[3] ?? '').split(/\s+/));
}

function sorted(names: ReadonlySet<string>, disabled: boolean): string[] | null {
  const list = [...names].filter((name) => name !== '').sort();
  return disabled || list.length === 0 ? null : list;
}
