import { flag, type JsonSchema, mapOf, table } from './schema/kinds.ts';
import { folderFields, languageFields, moduleFields, projectFields } from './schema/site.ts';

/** For editors. It is made from the schema that checks the config, so the two cannot drift apart. */
export function configJsonSchema(): JsonSchema {
  const language = table({ ...languageFields, ...folderFields, disabled: flag() });
  const site = table({
    ...languageFields,
    ...folderFields,
    ...moduleFields,
    ...projectFields,
    languages: mapOf(language),
  });
  return { $schema: 'http://json-schema.org/draft-07/schema#', title: 'Slipway site config', ...site.json };
}
