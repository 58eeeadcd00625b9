import { type Location, SlipwayError } from '../core/errors.ts';
import type { KeyPath } from '../core/formats/index.ts';
import type { Value } from '../core/values.ts';
import { type Schema, SettingError } from './schema/kinds.ts';
import { cascade, sites } from './schema/pages.ts';

type Decoder<Result> = (value: Value, locate: (path: KeyPath) => Location | undefined) => Result;

function decoder<Result>(key: string, schema: Schema<Result>): Decoder<Result> {
  return (value, locate) => {
    try {
      return schema.decode(value, [key]);
    } catch (error) {
      if (!(error instanceof SettingError)) throw error;
      throw new SlipwayError(error.message, { location: locate(error.path), hint: error.hint });
    }
  };
}

/** Front matter's `cascade`, which has the same form as the config's. */
export const decodeCascade = decoder('cascade', cascade);

/** Front matter's `sites`: lists of globs. */
export const decodeSites = decoder('sites', sites);
