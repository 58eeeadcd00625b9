import { posix } from 'node:path';
import { SlipwayError } from '../../system/errors.ts';
import { loadLazy } from '../../system/lazy.ts';
import type { Assets } from '../assets.ts';
import { MemoryBody } from '../body.ts';
import { keyOf } from '../digest.ts';
import type { Options } from '../options.ts';
import type { Resource } from '../resource.ts';

const LEVELS = { medium: 'M', low: 'L', quartile: 'Q', high: 'H' } as const;
/** The largest code is then 9,250 pixels wide. */
const MAX_SCALE = 50;

export function qrImage(assets: Assets, text: string, options: Options): Resource {
  if (text === '') throw new SlipwayError('a QR code needs some text, and this is empty');
  const level = LEVELS[options.choice('level', ['medium', 'low', 'quartile', 'high'])];
  const scale = options.integer('scale', 4);
  if (scale < 2 || scale > MAX_SCALE)
    throw new SlipwayError(`a QR code's squares are 2 to ${MAX_SCALE} pixels wide, so its scale cannot be ${scale}`);
  const path = posix.join(options.text('targetDir'), `qr_${keyOf(text, level, scale)}.png`);
  const draw = (): string =>
    loadLazy<typeof import('./qr.lazy.ts')>('qr').qrCode(text, level, scale).toString('base64');
  return assets.generate(path, 'qr', () => {
    const png = assets.host.services.cache.remember('qr', [text, level, scale, process.versions.zlib], draw);
    return { body: new MemoryBody(Buffer.from(png, 'base64')) };
  });
}
