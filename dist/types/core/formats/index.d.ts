import { type Location } from '../errors.js';
import { type Dict, Params, type Value } from '../values.js';
import type { DataFormat, KeyPath, ParseOptions } from './types.js';
export type { CsvOptions, DataFormat, KeyPath, ParseOptions } from './types.js';
/** The format that a file name, an extension or a format's own name stands for. */
export declare function formatOf(name: string): DataFormat | undefined;
/** Maps keep the case of their keys. Empty YAML or JSON is nil. A mistake is a located error. */
export declare function parseData(format: DataFormat, text: string, file: string, options?: ParseOptions): Value;
/** Where a key was written in text that parses, or else the nearest key above or below it. */
export declare function locateKey(format: DataFormat, text: string, file: string, path: KeyPath): Location | undefined;
/** Folds the keys of a map, and of the maps in it, to lower case. As in Hugo, maps inside lists keep theirs. */
export declare function toParams(dict: Dict): Params;
