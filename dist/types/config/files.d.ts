import { type DataFormat, type KeyPath } from '../core/formats/index.js';
import type { Logger } from '../core/log.js';
import { Params } from '../core/values.js';
/** One config file. */
export interface Layer {
    readonly file: string;
    readonly text: string;
    readonly format: DataFormat;
    /** Where the file's own top level stands among the settings: `['params']` for `params.toml`. */
    readonly prefix: KeyPath;
    /** From the root of the settings. */
    readonly settings: Params;
}
export interface FileSearch {
    readonly environment: string;
    readonly yamlWordBooleans: boolean;
    readonly log: Logger;
    readonly names?: readonly string[] | undefined;
    readonly configDir?: string | undefined;
}
export declare const CONFIG_FILE_NAMES: string[];
/** A site's or a theme's config files. A later one overrides an earlier one. */
export declare function readLayers(dir: string, search: FileSearch): Layer[];
