import { type ObjectType } from '../core/members.js';
import { TemplateObject, type Value } from '../core/values.js';
import type { LanguageSettings } from './schema/site.js';
export declare class MediaType extends TemplateObject {
    /** Such as `application/rss+xml`. */
    readonly type: string;
    /** File extensions, without the dot. */
    readonly suffixes: readonly string[];
    readonly delimiter: string;
    readonly mainType: string;
    /** Without what follows a `+`: `rss` for `application/rss+xml`. */
    readonly subType: string;
    constructor(
    /** Such as `application/rss+xml`. */
    type: string, 
    /** File extensions, without the dot. */
    suffixes?: readonly string[], delimiter?: string);
    /** The first suffix, or an empty string. */
    get suffix(): string;
    /** What ends the name of a file of this type: `.html`. */
    get fullSuffix(): string;
    get isText(): boolean;
    get objectType(): ObjectType;
    toText(): string;
    isZero(): boolean;
    equals(other: Value): boolean;
    toJson(): Value;
}
/** The built-in media types, with a site's own. */
export declare class MediaTypes {
    /** In order of their names. */
    readonly all: readonly MediaType[];
    constructor(configured?: LanguageSettings['mediaTypes']);
    /** By full name, or without the `+xml` part; parameters such as a charset are ignored. */
    byType(name: string): MediaType | undefined;
    /** By file extension, with or without the dot. `xml` is plain XML, not RSS. */
    bySuffix(suffix: string): MediaType | undefined;
}
