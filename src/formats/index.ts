import { type Dict, isDict, Params, type Value } from '../go/values.ts';
import { type Location, locate } from '../system/errors.ts';
import { loadLazy } from '../system/lazy.ts';
import { jsonKeyPositions, parseJson } from './json.ts';
import { orgKeyPositions, parseOrgKeywords } from './org.ts';
import { parseToml, tomlKeyPositions } from './toml.ts';
import type { DataFormat, KeyPath, KeyPosition, ParseOptions, Parser, Source } from './types.ts';
import { checkWeight } from './weight.ts';
import { parseYaml, yamlKeyPositions } from './yaml.ts';
import { parseSimpleYaml } from './yaml-simple.ts';

export type { CsvOptions, DataFormat, KeyPath, ParseOptions } from './types.ts';

const FORMATS: Readonly<Record<DataFormat, { parse: Parser; keyPositions?: (source: Source) => KeyPosition[] }>> = {
  yaml: {
    parse: (source, options) => parseSimpleYaml(source.text, options) ?? parseYaml(source, options),
    keyPositions: yamlKeyPositions,
  },
  toml: { parse: parseToml, keyPositions: tomlKeyPositions },
  json: { parse: parseJson, keyPositions: jsonKeyPositions },
  org: { parse: parseOrgKeywords, keyPositions: orgKeyPositions },
  csv: { parse: (source, options) => loadLazy<typeof import('./csv.lazy.ts')>('csv').parseCsv(source, options) },
  xml: { parse: (source) => loadLazy<typeof import('./xml.lazy.ts')>('xml').parseXml(source) },
};

/** The format that a file name, an extension or a format's own name stands for. */
export function formatOf(name: string): DataFormat | undefined {
  const extension = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  if (extension === 'yml') return 'yaml';
  return Object.hasOwn(FORMATS, extension) ? (extension as DataFormat) : undefined;
}

/** Maps keep the case of their keys. Empty YAML or JSON is nil. A mistake is a located error. */
export function parseData(format: DataFormat, text: string, file: string, options: ParseOptions = {}): Value {
  checkWeight(format, { file, text });
  return FORMATS[format].parse({ file, text }, options);
}

/** Where a key was written in text that parses, or else the nearest key above or below it. */
export function locateKey(format: DataFormat, text: string, file: string, path: KeyPath): Location | undefined {
  const wanted = path.map((key) => String(key).toLowerCase());
  let best: { offset: number; shared: number } | undefined;
  for (const [keys, offset] of FORMATS[format].keyPositions?.({ file, text }) ?? []) {
    const differsAt = wanted.findIndex((key, depth) => String(keys[depth]).toLowerCase() !== key);
    const shared = differsAt === -1 ? wanted.length : differsAt;
    if (shared > (best?.shared ?? 0)) best = { offset, shared };
  }
  return best === undefined ? undefined : locate(file, text, best.offset);
}

/** Folds the keys of a map, and of the maps in it, to lower case. As in Hugo, maps inside lists keep theirs. */
export function toParams(dict: Dict): Params {
  const params = new Params();
  for (const [key, value] of dict) params.set(key, isDict(value) ? toParams(value) : value);
  return params;
}
