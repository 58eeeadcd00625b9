import { type Decoded } from './kinds.js';
export declare const markup: import("./kinds.js").Schema<{
    readonly defaultMarkdownHandler: string;
    readonly goldmark: {
        readonly duplicateResourceFiles: boolean;
        readonly extensions: {
            readonly cjk: {
                readonly enable: boolean;
                readonly eastAsianLineBreaks: boolean;
                readonly eastAsianLineBreaksStyle: "css3draft" | "simple";
                readonly escapedSpace: boolean;
            };
            readonly definitionList: boolean;
            readonly extras: {
                readonly delete: {
                    readonly enable: boolean;
                };
                readonly insert: {
                    readonly enable: boolean;
                };
                readonly mark: {
                    readonly enable: boolean;
                };
                readonly subscript: {
                    readonly enable: boolean;
                };
                readonly superscript: {
                    readonly enable: boolean;
                };
            };
            readonly footnote: {
                readonly enable: boolean;
                readonly backlinkHTML: string;
                readonly enableAutoIDPrefix: boolean;
            };
            readonly linkify: boolean;
            readonly linkifyProtocol: string;
            readonly passthrough: {
                readonly enable: boolean;
                readonly delimiters: {
                    readonly block: readonly (readonly string[])[];
                    readonly inline: readonly (readonly string[])[];
                };
            };
            readonly strikethrough: boolean;
            readonly table: boolean;
            readonly taskList: boolean;
            readonly typographer: {
                readonly disable: boolean;
                readonly apostrophe: string;
                readonly ellipsis: string;
                readonly emDash: string;
                readonly enDash: string;
                readonly leftAngleQuote: string;
                readonly leftDoubleQuote: string;
                readonly leftSingleQuote: string;
                readonly rightAngleQuote: string;
                readonly rightDoubleQuote: string;
                readonly rightSingleQuote: string;
            };
        };
        readonly parser: {
            readonly attribute: {
                readonly block: boolean;
                readonly title: boolean;
            };
            readonly autoDefinitionTermID: boolean;
            readonly autoHeadingID: boolean;
            readonly autoIDType: "blackfriday" | "github" | "github-ascii";
            readonly wrapStandAloneImageWithinParagraph: boolean;
        };
        readonly renderHooks: {
            readonly image: {
                useEmbedded: "always" | "auto" | "fallback" | "never";
            };
            readonly link: {
                useEmbedded: "always" | "auto" | "fallback" | "never";
            };
        };
        readonly renderer: {
            readonly hardWraps: boolean;
            readonly unsafe: boolean;
            readonly xhtml: boolean;
        };
    };
    readonly highlight: {
        readonly anchorLineNos: boolean;
        readonly codeFences: boolean;
        readonly guessSyntax: boolean;
        readonly hl_Lines: string;
        readonly hl_inline: boolean;
        readonly lineAnchors: string;
        readonly lineNoStart: number;
        readonly lineNos: "inline" | "table" | boolean;
        readonly lineNumbersInTable: boolean;
        readonly noClasses: boolean;
        readonly style: string;
        readonly tabWidth: number;
        readonly wrapperClass: string;
    };
    readonly asciiDocExt: {
        readonly attributes: ReadonlyMap<string, string | boolean>;
        readonly backend: string;
        readonly extensions: readonly string[];
        readonly failureLevel: string;
        readonly noHeaderOrFooter: boolean;
        readonly preserveTOC: boolean;
        readonly safeMode: string;
        readonly sectionNumbers: boolean;
        readonly trace: boolean;
        readonly verbose: boolean;
        readonly workingFolderCurrent: boolean;
    };
    readonly rst: {
        readonly syntaxHighlight: "long" | "none" | "short";
    };
    readonly tableOfContents: {
        readonly startLevel: number;
        readonly endLevel: number;
        readonly ordered: boolean;
    };
}>;
/** Plain data, so it can be sent to a worker. */
export type MarkupConfig = Decoded<typeof markup>;
