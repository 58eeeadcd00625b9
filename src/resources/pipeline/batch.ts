import { posix } from 'node:path';
import { encodeJson } from '../../go/json.ts';
import { sortedEntries } from '../../go/values.ts';
import { SlipwayError } from '../../system/errors.ts';
import { memoized } from '../../system/memo.ts';
import type { Assets } from '../assets.ts';
import { MemoryBody } from '../body.ts';
import { digestOf } from '../digest.ts';
import { resourceList } from '../list.ts';
import { Options } from '../options.ts';
import { cleanPath } from '../paths.ts';
import { Resource } from '../resource.ts';
import type { ResourceServices } from '../services.ts';
import { runEsbuild, tsConfigLabel } from './bundle.ts';
import { entryLoader, esbuildOptions } from './bundle-options.ts';
import { BundleResolver } from './bundle-resolver.ts';
import { Imports } from './imports.ts';

/** A part of a batch, whose options the first template to name it may set. */
export interface Slot {
  options: Options;
}

export class BatchGroup {
  readonly scripts = new Map<string, Slot>();
  readonly runners = new Map<string, Slot>();
  /** By script. */
  readonly instances = new Map<string, Map<string, Slot>>();
}

/** A script or a runner, ready to be bundled. */
interface Part {
  readonly id: string;
  /** The name that its group's module imports it by. */
  readonly name: string;
  readonly resource: Resource;
  readonly options: Options;
}

interface GroupPlan {
  readonly id: string;
  readonly parts: readonly Part[];
  /** The module that imports the parts and starts the runners. */
  readonly code: string;
  /** The modules that become files, by the files' names without an extension, in the order of a page's links. */
  readonly entries: readonly (readonly [stem: string, module: string])[];
}

function partsOf(slots: ReadonlyMap<string, Slot>, kind: 'script' | 'runner', group: string): Part[] {
  return sortedEntries(slots).map(([id, { options }]) => {
    const resource = options.value('resource');
    if (!(resource instanceof Resource)) {
      throw new SlipwayError(`the ${kind} "${id}" of the group "${group}" has no resource`, {
        hint: 'Give it one with `.SetOptions (dict "resource" ...)`. resources.Get gives nil when there is no such file.',
      });
    }
    return { id, name: `@batch/${group}/${kind}s/${id}.${entryLoader(resource.mediaType)}`, resource, options };
  });
}

function importOf({ name, options }: Part, variable: string, usualExport: string): string {
  const wanted = options.text('export', usualExport);
  const binding = wanted === '*' ? `* as ${variable}` : `{ ${JSON.stringify(wanted)} as ${variable} }`;
  return `import ${binding} from ${JSON.stringify(name)};`;
}

function groupCode(id: string, group: BatchGroup, scripts: readonly Part[], runners: readonly Part[]): string {
  if (runners.length === 0) return scripts.map(({ name }) => `import ${JSON.stringify(name)};`).join('\n');
  const described = scripts.map((script, at) => {
    const instances = sortedEntries(group.instances.get(script.id) ?? new Map<string, Slot>()).map(
      ([name, { options }]) => `{ id: ${JSON.stringify(name)}, params: ${encodeJson(options.value('params'))} }`,
    );
    return `{ id: ${JSON.stringify(script.id)}, binding: script${at}, instances: [${instances.join(', ')}] }`;
  });
  return [
    ...scripts.map((script, at) => importOf(script, `script${at}`, '*')),
    ...runners.map((runner, at) => importOf(runner, `runner${at}`, 'default')),
    `const group = { id: ${JSON.stringify(id)}, scripts: [${described.join(', ')}] };`,
    ...runners.map((_, at) => `runner${at}(group);`),
  ].join('\n');
}

function planOf(id: string, group: BatchGroup): GroupPlan {
  const [scripts, runners] = [partsOf(group.scripts, 'script', id), partsOf(group.runners, 'runner', id)];
  return {
    id,
    parts: [...scripts, ...runners],
    code: groupCode(id, group, scripts, runners),
    entries: [...runners.map((runner) => [`${id}_${runner.id}_runner`, runner.name] as const), [id, `@batch/${id}.js`]],
  };
}

/** Every file of the batch by its name, in base64. */
function bundleGroups(services: ResourceServices, plans: readonly GroupPlan[], config: Options): [string, string][] {
  if (config.text('format', 'esm').toLowerCase() !== 'esm')
    throw new SlipwayError('the format of a batch must be esm, as no other can share code between files');
  const parts = plans.flatMap((plan) => plan.parts);
  const imports = new Imports(services, config, ...parts.map(({ options }) => options));
  const sources = parts.map(({ name, resource, options }) => [
    name,
    resource.origin.path,
    imports.labelOf(resource.origin.file),
    digestOf(resource.inUtf8()),
    options.key,
  ]);
  const inputs = [config.key, sources, plans.map(({ id, code }) => [id, code]), tsConfigLabel(services, imports)];
  return imports.cached('bundles', inputs, () => {
    const root = { path: '', file: 'js.Batch', rank: 0 };
    const resolver = new BundleResolver(root, config, imports);
    for (const { id, code } of plans) resolver.supply(`@batch/${id}.js`, root, Buffer.from(code));
    for (const [at, { name, resource }] of parts.entries())
      resolver.supply(name, { ...resource.origin, rank: at + 1 }, resource.inUtf8());
    const usual = esbuildOptions(config, false);
    const files = runEsbuild(services, resolver, imports, {
      ...usual,
      entryPoints: plans.flatMap(({ entries }) => entries.map(([out, module]) => ({ in: module, out }))),
      format: 'esm',
      splitting: true,
      sourcemap: config.text('sourceMap').toLowerCase() === 'linked' ? 'linked' : usual.sourcemap,
    });
    return sortedEntries(files).map(([name, bytes]): [string, string] => [name, bytes.toString('base64')]);
  });
}

/** `js.Batch`: scripts that any template may add to, bundled together once so that they share their common code. */
export class Batch {
  /** Holds one slot at most. */
  readonly config = new Map<string, Slot>();
  readonly groups = new Map<string, BatchGroup>();
  private built: { readonly plans: readonly GroupPlan[]; readonly files: readonly [string, string][] } | undefined;
  private readonly published = new Map<Assets, Map<string, readonly Resource[]>>();

  constructor(readonly id: string) {}

  get isBuilt(): boolean {
    return this.built !== undefined;
  }

  /** Publishes every file, and gives those that a page must link to for each group. */
  build(assets: Assets): Map<string, readonly Resource[]> {
    this.built ??= this.bundle(assets.host.services);
    const { plans, files } = this.built;
    return memoized(this.published, assets, () => {
      const resources = new Map<string, Resource>();
      for (const [name, base64] of files) {
        const make = (): { body: MemoryBody } => ({ body: new MemoryBody(Buffer.from(base64, 'base64')) });
        const resource = assets.generate(posix.join(cleanPath(this.id), name), 'batch', make);
        resource.publish();
        resources.set(name, resource);
      }
      const linked = ({ entries }: GroupPlan): Resource[] =>
        entries.flatMap(([stem]) => ['js', 'css'].flatMap((extension) => resources.get(`${stem}.${extension}`) ?? []));
      return new Map(plans.map((plan) => [plan.id, resourceList(linked(plan))]));
    });
  }

  private bundle(services: ResourceServices): NonNullable<Batch['built']> {
    const plans = sortedEntries(this.groups)
      .map(([id, group]) => planOf(id, group))
      .filter(({ parts }) => parts.length > 0);
    const [{ options = new Options() } = {}] = this.config.values();
    return { plans, files: plans.length === 0 ? [] : bundleGroups(services, plans, options) };
  }
}
