import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join, posix } from 'node:path';
import { located, messageOf, OverLimit, SlipwayError } from '../../system/errors.ts';
import { findTool, runTool } from '../../system/exec.ts';
import { MemoryBody } from '../body.ts';
import type { Options } from '../options.ts';
import { withExtension } from '../paths.ts';
import type { Artifact, Resource } from '../resource.ts';
import type { ResourceServices } from '../services.ts';
import { committedResult } from './hugo-results.ts';
import { Imports } from './imports.ts';
import { inlineImports, linesOf } from './inline-imports.ts';
import { findToolConfig } from './tool-config.ts';

// PostCSS, Tailwind and Babel. They read files that Slipway cannot know of, so their results are never cached.

const PACKAGES = {
  postcss: 'postcss postcss-cli',
  tailwindcss: 'tailwindcss @tailwindcss/cli',
  babel: '@babel/core @babel/cli',
} as const;
type Tool = keyof typeof PACKAGES;

const SHARED_CONFIG_FILES = ['package.json', 'postcss.config.js', 'tailwind.config.js', 'babel.config.js'];
const INLINE_MAP = /\/\/# sourceMappingURL=data:application\/json[^,]*,(\S+)\s*$/;

function findInstalled(rootDir: string, tool: Tool): string | undefined {
  const folders = createRequire(join(rootDir, 'package.json')).resolve.paths(tool) ?? [];
  const name = process.platform === 'win32' ? `${tool}.cmd` : tool;
  return folders.map((folder) => join(folder, '.bin', name)).find(existsSync) ?? findTool(tool);
}

function environment(services: ResourceServices): Record<string, string> {
  const { rootDir, publishDir, environment: name } = services.config;
  const configFiles = SHARED_CONFIG_FILES.flatMap((file) => {
    const found = findToolConfig(services, file);
    return found === undefined ? [] : [[`HUGO_FILE_${file.replaceAll('.', '_').toUpperCase()}`, found]];
  });
  const pathKey = Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  return {
    ...Object.fromEntries(configFiles),
    [pathKey]: [process.env[pathKey], dirname(process.execPath)].join(delimiter),
    NODE_PATH: join(rootDir, 'node_modules'),
    PWD: rootDir,
    HUGO_ENVIRONMENT: name,
    HUGO_ENV: name,
    HUGO_PUBLISHDIR: publishDir,
  };
}

function run(services: ResourceServices, name: Tool, args: readonly string[], input: string): string {
  const { rootDir: cwd, security, timeLimits } = services.config;
  const file = findInstalled(cwd, name);
  if (file === undefined && security.exec.allow.allows(name)) {
    const hint = `Run "npm install --save-dev ${PACKAGES[name]}" in the site's folder, and "npm ci" before each build in CI.`;
    throw new SlipwayError(`this site uses ${name}, which is not installed`, { hint });
  }
  services.prepareForTool();
  return runTool(
    { name, file, args, input, cwd, env: environment(services), timeoutMs: timeLimits.tool },
    security.exec,
  ).stdout;
}

/** The arguments that name a tool's config file: the one that the options ask for, or else the usual one. */
function configArguments(services: ResourceServices, tool: Tool, flag: string, options: Options): string[] {
  const named = options.text('config');
  const found = findToolConfig(
    services,
    ...(named ? [named] : ['js', 'mjs', 'cjs'].map((extension) => `${tool}.config.${extension}`)),
  );
  if (found === undefined && named) throw new SlipwayError(`the ${tool} config "${named}" was not found`);
  return found === undefined ? [] : [flag, found];
}

function flags(wanted: Readonly<Record<string, boolean>>): string[] {
  return Object.keys(wanted).filter((flag) => wanted[flag]);
}

function runOnCss(
  resource: Resource,
  source: Artifact,
  options: Options,
  inlines: boolean,
  process: (css: string) => string,
): Artifact {
  const entry = {
    place: 'assets',
    path: source.path,
    file: resource.origin.file,
    bytes: resource.inUtf8(source.body),
  } as const;
  const imports = new Imports(resource.host.services, options);
  const lines = inlines ? inlineImports(entry, imports, options.flag('skipInlineImportsNotFound')) : linesOf(entry);
  try {
    return { ...source, body: new MemoryBody(process(lines.map((line) => line.text).join('\n'))) };
  } catch (error) {
    // The tools point at the faulty line of their input with `> 12 |`.
    const line = lines[Number(/> *(\d+) \|/.exec(messageOf(error))?.[1]) - 1];
    throw located(error, error instanceof OverLimit ? { file: entry.file } : line?.location);
  }
}

export function postCss(resource: Resource, options: Options): Resource {
  return resource.derive(`postcss${options.key}`, (source) => {
    const { services } = resource.host;
    const committed = findInstalled(services.config.rootDir, 'postcss') ? undefined : committedResult(resource);
    if (committed !== undefined) return { ...source, body: new MemoryBody(committed) };
    const plugins = options
      .texts('use')
      .flatMap((names) => names.split(/\s+/))
      .filter(Boolean);
    const args = [
      ...configArguments(services, 'postcss', '--config', options),
      ...flags({ '--no-map': options.flag('noMap') || options.flag('no-map') }),
      ...['parser', 'stringifier', 'syntax'].flatMap((name) =>
        options.text(name) ? [`--${name}`, options.text(name)] : [],
      ),
      ...(plugins.length > 0 ? ['--use', ...plugins] : []),
    ];
    return runOnCss(resource, source, options, options.flag('inlineImports'), (css) =>
      run(services, 'postcss', args, css),
    );
  });
}

export function tailwindCss(resource: Resource, options: Options): Resource {
  return resource.derive(`tailwind${options.key}`, (source) => {
    const { services } = resource.host;
    const args = [
      '--input=-',
      '--cwd',
      services.config.rootDir,
      ...flags({ '--minify': options.flag('minify'), '--optimize': options.flag('optimize') }),
    ];
    return runOnCss(resource, source, options, !options.flag('disableInlineImports'), (css) =>
      run(services, 'tailwindcss', args, css),
    );
  });
}

export function babel(resource: Resource, options: Options): Resource {
  return resource.derive(`babel${options.key}`, (source) => {
    const { host } = resource;
    const sourceMap = options.choice('sourceMap', ['none', 'inline', 'external']);
    const args = [
      ...configArguments(host.services, 'babel', '--config-file', options),
      ...flags({
        '--source-maps=inline': sourceMap !== 'none',
        '--minified': options.flag('minified'),
        '--no-comments': options.flag('noComments'),
        '--verbose': options.flag('verbose'),
        '--no-babelrc': options.flag('noBabelrc'),
        [`--compact=${options.flag('compact')}`]: options.value('compact') !== undefined,
      }),
      `--filename=${resource.origin.path}`,
    ];
    const path = withExtension(source.path, '.js');
    const moveMap = (_comment: string, base64: string): string => {
      host.publish(`${path}.map`, new MemoryBody(Buffer.from(base64, 'base64')));
      return `//# sourceMappingURL=${posix.basename(path)}.map\n`;
    };
    const code = run(host.services, 'babel', args, resource.inUtf8(source.body).toString());
    return {
      path,
      mediaType: host.mediaTypeOf(path),
      body: new MemoryBody(sourceMap === 'external' ? code.replace(INLINE_MAP, moveMap) : code),
    };
  });
}
