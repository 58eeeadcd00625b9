import mime from 'mime';

export function typeOf(extension: string): string | undefined {
  return mime.getType(extension) ?? undefined;
}

export function extensionOf(type: string): string | undefined {
  return mime.getExtension(type) ?? undefined;
}
