import { type Logger } from '../core/log.js';
import type { Config, ConfigOptions, DeployConfig } from './types.js';
/** Files, then `HUGO_*` variables, then flags, with the themes' settings merged in. */
export declare function loadConfig(options: ConfigOptions, log: Logger): Config;
/** Reads and checks only what a deploy uses, so it works without the theme, and without any config file. */
export declare function loadDeployConfig(options: ConfigOptions, log: Logger): DeployConfig;
/** Where the site keeps its themes, whether or not the ones that it names are there yet. */
export declare function themesDirOf(options: ConfigOptions, log: Logger): string;
