import type { Time } from './time.js';
/** Rows of the legacy table. */
export interface OlderFormats {
    readonly olderLocaleData?: boolean;
    readonly mayIsNeverShort?: boolean;
}
/** Formats times in one language. Making one is cheap, but it learns as it goes, so keep it. */
export declare class TimeFormatter {
    private readonly legacy;
    private readonly locale;
    private readonly formats;
    private readonly differences;
    private names;
    /** The first of the language tags that is known is used. */
    constructor(languages: readonly string[], legacy?: OlderFormats);
    /** Takes one of Go's layouts, or a token such as `:date_long`. */
    format(time: Time, layout: string): string;
    /** Older data had a plain space where today's has a narrow one. */
    private spaced;
    private loadNames;
    private formatToken;
}
