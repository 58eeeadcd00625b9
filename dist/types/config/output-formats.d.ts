import { type ObjectType } from '../core/members.js';
import { TemplateObject } from '../core/values.js';
import type { MediaType, MediaTypes } from './media-types.js';
import type { LanguageSettings } from './schema/site.js';
type Settings = Partial<NonNullable<ReturnType<LanguageSettings['outputFormats']['get']>>>;
export declare class OutputFormat extends TemplateObject {
    /** In lower case. */
    readonly name: string;
    readonly mediaType: MediaType;
    /** Its `name` setting, which only an older Hugo shows. */
    readonly typedName: string | undefined;
    readonly baseName: string;
    /** A folder that its files go below, such as `amp`. */
    readonly path: string;
    readonly rel: string;
    readonly protocol: string;
    readonly isPlainText: boolean;
    readonly isHTML: boolean;
    readonly noUgly: boolean;
    readonly ugly: boolean;
    readonly notAlternative: boolean;
    /** Written to the root, not below a language's folder. */
    readonly root: boolean;
    readonly permalinkable: boolean;
    readonly weight: number;
    constructor(
    /** In lower case. */
    name: string, mediaType: MediaType, settings: Settings);
    get objectType(): ObjectType;
}
/** Formats with a weight come first, then the rest by name. */
export declare function compareOutputFormats(a: OutputFormat, b: OutputFormat): number;
/** The built-in formats with a site's changes and additions, in order. */
export declare function resolveOutputFormats(configured: LanguageSettings['outputFormats'], mediaTypes: MediaTypes): Map<string, OutputFormat>;
export {};
