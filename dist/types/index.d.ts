import type { BuildResult as SiteBuild } from './build/types.js';
import type { DeployResult, Erasure, History, Plan } from './deploy/types.js';
import type { Report } from './report/types.js';
import type { Options, SettingName } from './settings/index.js';
import type { Logger } from './system/log.js';
export type { DeployResult, Erasure, History, Plan } from './deploy/types.js';
export type { Report } from './report/types.js';
export { ExitCode, type Location, SlipwayError } from './system/errors.js';
export type { Logger } from './system/log.js';
/** A value, or any text that its flag takes. A choice is one of its words. */
type Given<Value> = Value extends string | undefined ? Value : Value | string;
type GivenOptions = {
    [Name in Exclude<SettingName, 'maxDeletes'>]?: Given<Options[Name]>;
};
/** The command's flags, by their camelCase names. `SLIPWAY_*` variables are not read. */
export interface SlipwayOptions extends GivenOptions {
    /** Another name for `destination`. */
    dir?: string | undefined;
    /** A count, a percentage such as `10%`, or -1 for no limit. */
    maxDeletes?: number | string | undefined;
    /** Nothing is printed without one. */
    log?: Logger | undefined;
    /** Stops a deploy cleanly. */
    signal?: AbortSignal | undefined;
}
export type BuildResult = Omit<SiteBuild, 'origins' | 'brokenLinks' | 'aliasRoots' | 'digests'>;
/** Builds the site into its publish folder. */
export declare function build(options?: SlipwayOptions): Promise<BuildResult>;
/** What deploying the publish folder would change. Nothing is written. */
export declare function plan(options?: SlipwayOptions): Promise<Plan>;
/** Deploys the publish folder. A guard's refusal is not thrown: it is the `outcome`. */
export declare function deploy(options?: SlipwayOptions): Promise<DeployResult>;
/** The bucket's releases. Nothing is written. */
export declare function history(options?: SlipwayOptions): Promise<History>;
/** Deploys the release that the option `rollback` names, or the one before the live one. */
export declare function rollback(options?: SlipwayOptions): Promise<DeployResult>;
/** Takes files out of every release. Each is named by its key, its path or a glob. */
export declare function erase(paths: readonly string[], options?: SlipwayOptions): Promise<Erasure>;
/** The whole job, as the Action runs it. A guard's refusal is not thrown: it is the `status`. */
export declare function publish(options?: SlipwayOptions): Promise<Report>;
