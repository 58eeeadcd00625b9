export type WritableFormat = 'jpeg' | 'png' | 'gif' | 'tiff' | 'bmp' | 'webp' | 'avif';
/** HEIF and HEIC files have a size and metadata, but their pixels cannot be read. */
export type ImageFormat = WritableFormat | 'heif';

const FORMAT_BY_EXTENSION: ReadonlyMap<string, WritableFormat> = new Map([
  ...['jpg', 'jpeg', 'jpe', 'jif', 'jfif'].map((extension) => [extension, 'jpeg'] as const),
  ...(['png', 'gif', 'tiff', 'bmp', 'webp', 'avif'] as const).map((format) => [format, format] as const),
  ['tif', 'tiff'],
]);

/** Takes a media subtype too, as each of these is also an extension. */
export function formatNamed(extension: string): WritableFormat | undefined {
  return FORMAT_BY_EXTENSION.get(extension);
}

export function supportsAnimation(format: ImageFormat): boolean {
  return format === 'gif' || format === 'webp';
}
