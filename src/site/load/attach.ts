import { posix } from 'node:path';
import { memoized } from '../../core/memo.ts';
import { type BundleFile, bundleIndex, nameInBundle } from '../bundles.ts';
import { parentKey } from '../content-path.ts';
import { Page } from '../page.ts';
import type { Project } from '../project.ts';
import { holdBack } from './hold-back.ts';
import type { Planter } from './planter.ts';
import type { Entry } from './scan.ts';

/** Gives each file to the closest path above it that is a page in any language. */
export function attachFiles(project: Project, files: readonly BundleFile[]): void {
  const index = project.memo(bundleIndex);
  for (const file of files) {
    let owner = parentKey(file.place.key);
    while (owner !== '/' && !project.sites.some((site) => site.tree.has(owner))) owner = parentKey(owner);
    const versions = memoized(
      memoized(index.files, owner, () => new Map()),
      file.place.key,
      (): BundleFile[] => [],
    );
    // A language in the name says more than that of the folder.
    if (file.place.languages.length > 0) versions.unshift(file);
    else versions.push(file);
  }
}

export function copyLooseFiles(project: Project, files: readonly Entry[]): void {
  for (const { source, languages } of files) {
    for (const { config, languagePrefix } of project.sites.filter((site) => languages.includes(site.config.lang))) {
      const place = { language: config, name: source.path, path: posix.join(languagePrefix, source.path) };
      project.resources.fromFile(source, place).publish();
    }
  }
}

/** Makes the pages inside each leaf bundle its resources. */
export function attachBundledPages(project: Project, { bundled }: Planter): void {
  const index = project.memo(bundleIndex);
  const { pathsAsTyped, duplicateResourceFiles } = project.config.legacy;
  for (const site of project.sites) {
    const lenders = duplicateResourceFiles ? project.sites.filter((other) => other !== site) : [];
    for (const [path, pages] of [site, ...lenders].flatMap((each) => [...(bundled.get(each) ?? [])])) {
      const owner = site.tree.get(path);
      if (owner === undefined) continue;
      const members = memoized(index.pages, owner, () => new Map<string, Page | undefined>());
      for (const [key, found] of pages) {
        if (members.has(key)) continue;
        const page =
          found.site === site ? found : new Page(site, 'page', found.place, found.file, found.meta, found.source);
        page.parent = owner;
        page.resourceName = nameInBundle(owner, pathsAsTyped ? `/${page.place.file}` : key);
        members.set(key, holdBack(page) ? undefined : page);
      }
    }
  }
}
