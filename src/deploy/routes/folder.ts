import {
  bareName,
  type EdgeRoutes,
  firstMatch,
  isRedirect,
  type Problem,
  pathOf,
  type Redirect,
  type RouteFile,
  readRoutes,
  warnOf,
} from '../../routes/index.ts';
import { cleanPathOf, INDEX_FILE } from '../../system/clean-urls.ts';
import { readWhole } from '../content.ts';
import type { Folder } from '../folder.ts';
import { FOLDER_KEY } from '../keys.ts';
import type { LocalFile } from '../local.ts';
import type { Rules } from '../rules.ts';
import type { PlanOptions } from '../types.ts';
import type { FoundFile } from '../walk.ts';
import { applicableRules } from './applicable.ts';
import { type Host, hostOf, needOf } from './host.ts';
import { Labeller, type Response } from './labels.ts';
import { placeRules } from './objects.ts';
import type { Body, RefreshPages } from './refresh-pages.ts';

/** Makes objects of the aliases, exact rules and headers. What is left for the edge are the pattern rules. */
export function withRoutes(
  found: readonly LocalFile[],
  routeFiles: readonly FoundFile[],
  pages: RefreshPages,
  rules: Rules,
  options: PlanOptions,
): Pick<Folder, 'files' | 'patterns'> {
  if (routeFiles.length === 0 && !found.some(({ alias }) => alias)) return { files: found };
  const host = hostOf(options, rules.url);
  const nameOf = ({ path }: LocalFile): string => (rules.cleanURLs ? cleanPathOf(path) : path);
  const own = new Map(found.filter(({ key }) => key !== FOLDER_KEY).map((file) => [nameOf(file), file]));
  const site = { names: new Set(own.keys()), aliasIn: (name: string) => own.get(name)?.alias };
  const routes = readRoutes(site, host.addresses, (name) => open(name, routeFiles, options));
  const problems = [...routes.problems];
  const { router, patterns } = applicableRules(routes.router, host, problems);
  const placed = placeRules(router, rules, problems);

  const labeller = new Labeller(host, rules.url);
  const files = new Map<string, LocalFile>();
  const put = (file: LocalFile, response: Response, ...names: string[]): void =>
    void files.set(file.key, labeller.label(file, response, routes.headers.matching(...names)));
  const make = (name: string, body: Body): LocalFile => {
    const { path = name, key = bareName(name) === name ? name : rules.keyOf(name) } = own.get(name) ?? {};
    return { ...body, path, key, alias: undefined, isMadeByRule: true };
  };
  for (const [name, file] of own) {
    if (placed.has(name)) continue;
    const { location } = router.file(name);
    const route = location === undefined ? undefined : { rule: { from: pathOf(name), to: location, status: 301 } };
    put(route ? { ...file, route } : file, route ? { status: 301, location } : {}, name, file.path);
  }
  for (const [name, { status, location, name: page = '', rule }] of placed) {
    const body = location === undefined ? own.get(page) : pages.to(location);
    const route = { rule: { from: rule.from, to: rule.to, status } };
    if (body) put({ ...make(name, body), route }, status === 200 ? {} : { status, location }, name);
  }
  for (const { name, of, status } of patterns.flatMap(({ copy }) => copy ?? [])) {
    const body = own.get(of);
    if (body) put(make(name, body), status === 200 ? {} : { status }, of);
  }
  const home = rules.storesHomeAsFolder ? files.get(INDEX_FILE) : undefined;
  if (home) files.set(FOLDER_KEY, { ...home, key: FOLDER_KEY });

  const placedRules = new Set([...placed.values()].map(({ rule }) => rule));
  warnOf([...problems, ...labeller.problems, ...onlyRefreshed([...placedRules], host)], options.log);
  if (patterns.length === 0) return { files: [...files.values()] };
  const forced = patterns.map(({ rule }) => rule).filter(({ force }) => force);
  const edge: EdgeRoutes = {
    version: 1,
    patterns: patterns.map(({ rule }) => rule),
    ahead: [...new Set([...own.keys(), ...placed.keys()])].filter(
      (name) => firstMatch(forced, pathOf(name)) && (placed.has(name) || !router.answer(pathOf(name)).rule),
    ),
  };
  return { files: [...files.values()], patterns: edge };
}

function open(name: string, routeFiles: readonly FoundFile[], { sources }: PlanOptions): RouteFile | undefined {
  const filename = routeFiles.find(({ path }) => path === name)?.filename;
  return filename === undefined ? undefined : { file: sources?.[name] ?? filename, bytes: readWhole(filename) };
}

/** They work in a browser, so one warning stands for all. */
function onlyRefreshed(rules: readonly Redirect[], host: Host): Problem[] {
  const lacksStatus = ({ status }: Redirect): boolean => isRedirect(status) && !(status === 301 && host.keepsRoutes);
  const [first, ...others] = host.hasFunctions ? [] : rules.filter(lacksStatus);
  if (!first) return [];
  const more = others.length > 0 ? ` So do ${others.length} more.` : '';
  const need = first.status === 301 ? `S3's website endpoint, or ${needOf(host)}` : needOf(host);
  const message = `This rule gives a page that refreshes, since a ${first.status} needs ${need}.${more}`;
  return [{ message, location: first.location }];
}
