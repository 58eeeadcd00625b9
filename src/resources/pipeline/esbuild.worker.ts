import type { BuildFailure, BuildOptions, OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from 'esbuild';
import { isInstalled, loadNative } from '../../system/native.ts';
import { serveRequests, workerSetup } from '../../system/sync-worker.ts';
import {
  type Bundled,
  type EsbuildRequest,
  type ImportAnswer,
  type ImportQuestion,
  NAMESPACE,
  type Problem,
} from './esbuild.ts';

type Esbuild = typeof import('esbuild');
type Ask = (question: ImportQuestion) => Promise<ImportAnswer>;

/** Marks a lookup that the plugin has handed on, so that it is not asked about again. */
const ON_DISK = 'on disk';
/** Our own modules, the entry, data URLs and what a package's `browser` field leaves out. */
const NOT_FROM_DISK = new RegExp(`^(?:${NAMESPACE}:|<|\\(disabled\\):)`);

async function resolveImport(build: PluginBuild, args: OnResolveArgs, ask: Ask): Promise<OnResolveResult | undefined> {
  if (args.pluginData === ON_DISK) return undefined;
  const isOurs = args.namespace === NAMESPACE || args.importer === '<stdin>';
  const isFromCss = args.kind === 'import-rule' || args.kind === 'url-token' || args.kind === 'composes-from';
  const answer = await ask({
    path: args.path,
    importer: isOurs || args.importer === '' ? args.importer : undefined,
    dir: args.resolveDir,
    isFromCss,
  });
  if ('name' in answer) return { path: answer.name, namespace: NAMESPACE, pluginData: answer.contents };
  if (answer.external) return answer;
  return answer.path === args.path
    ? undefined
    : build.resolve(answer.path, { kind: args.kind, resolveDir: args.resolveDir, pluginData: ON_DISK });
}

function importsPlugin(ask: Ask): Plugin {
  return {
    name: NAMESPACE,
    setup(build) {
      const resolveDir = build.initialOptions.absWorkingDir;
      build.onResolve({ filter: /.*/ }, (args) => resolveImport(build, args, ask));
      build.onLoad({ filter: /.*/, namespace: NAMESPACE }, (args) => ({
        contents: args.pluginData,
        loader: 'default',
        resolveDir,
      }));
    },
  };
}

async function bundle(esbuild: Esbuild, options: BuildOptions, ask: Ask): Promise<Bundled> {
  const plugins = [importsPlugin(ask)];
  const result = await esbuild.build({
    ...options,
    bundle: true,
    write: false,
    metafile: true,
    logLevel: 'silent',
    plugins,
  });
  const files = result.outputFiles.map(({ path, contents }) => ({ path, contents: contents.slice() }));
  const inputs = Object.keys(result.metafile.inputs);
  const imported = Object.values(result.metafile.inputs).flatMap(({ imports }) => imports);
  return {
    files,
    inputs,
    diskInputs: inputs
      .filter((name) => !NOT_FROM_DISK.test(name))
      .map((name) => name.replace(/[?#][^/]*$| with \{.*/, '')),
    hasPatterns: imported.some(({ path }) => /^\..*\*/.test(path)),
  };
}

/** The syntax that minifying brings into older code, with the year in which it came. */
const SHORTHANDS = {
  'template-literal': 2015,
  'optional-catch-binding': 2019,
  'optional-chain': 2020,
  'nullish-coalescing': 2020,
  'logical-assignment': 2021,
};

async function minify(
  esbuild: Esbuild,
  { loader, text, options }: EsbuildRequest & { task: 'minify' },
): Promise<string> {
  const tooNew = Object.entries(SHORTHANDS).filter(([, year]) => options.version !== 0 && options.version < year);
  const { code } = await esbuild.transform(text, {
    loader,
    minifyWhitespace: true,
    minifySyntax: true,
    minifyIdentifiers: !options.keepVarNames,
    supported: Object.fromEntries(tooNew.map(([feature]) => [feature, false])),
    charset: 'utf8',
    legalComments: 'inline',
    logLevel: 'silent',
  });
  return code.replace(loader === 'js' ? /;?\n$/ : /\n$/, '');
}

function problemOf(error: unknown): Problem {
  const [first] = (error as Partial<BuildFailure>).errors ?? [];
  if (first === undefined) throw error;
  if (first.detail instanceof Error) throw first.detail;
  const at = first.location;
  return {
    message: first.text,
    location: at ? { file: at.file, line: at.line, column: at.column + 1, excerpt: at.lineText } : undefined,
  };
}

function serveEsbuild(): void {
  let esbuild: Esbuild | undefined;
  const load = (): Esbuild => {
    esbuild ??= loadNative<Esbuild>('esbuild', workerSetup());
    return esbuild;
  };
  serveRequests(async (request: EsbuildRequest, ask: Ask) =>
    (request.task === 'minify' ? minify(load(), request) : bundle(load(), request.options, ask)).catch(problemOf),
  );
  // The thread may have been started ahead of need. A fault will show again in the first request.
  const startProcess = async (): Promise<unknown> => isInstalled('esbuild') && load().transform('');
  startProcess().catch(() => {});
}

serveEsbuild();
