import { type JsonSchema } from './schema/kinds.js';
/** For editors. It is made from the schema that checks the config, so the two cannot drift apart. */
export declare function configJsonSchema(): JsonSchema;
