/** How the text of a flag, variable or input becomes a value. */
export interface ValueType<Value> {
    /** Stands for the value in help. A switch has none. */
    readonly placeholder: string | undefined;
    /** Completes "... must be". */
    readonly expected: string;
    /** Gives undefined for text that is no such value. */
    parse(text: string): Value | undefined;
}
export declare const boolean: ValueType<boolean>;
export declare function text(placeholder: string): ValueType<string>;
/** Text that is checked here and read by the stage that uses it. */
export declare function matching(placeholder: string, pattern: RegExp, expected: string): ValueType<string>;
export declare function integer(min: number, max: number): ValueType<number>;
export declare function oneOf<const Choice extends string>(...choices: Choice[]): ValueType<Choice>;
export declare const webAddress: ValueType<string>;
export declare const switchOrBucket: ValueType<boolean | string>;
export declare const share: ValueType<{
    index: number;
    count: number;
}>;
