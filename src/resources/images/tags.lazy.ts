import { DOMParser } from '@xmldom/xmldom';
import ExifReader from 'exifreader';

interface Fraction {
  readonly numerator: number;
  readonly denominator: number;
}

export type TagValue = string | number | Fraction | readonly TagValue[];
export type Tags = ReadonlyMap<string, TagValue>;

export interface ImageTags {
  readonly exif: Tags;
  readonly iptc: Tags;
  readonly xmp: Tags;
  readonly latitude: number;
  readonly longitude: number;
}

interface RawTag {
  readonly value?: unknown;
  readonly description?: unknown;
}

/** The tags that hold several whole numbers. In any other, a pair of numbers is a fraction. */
const INTEGER_PAIRS =
  /^(?:YCbCrSubSampling|SubjectArea|SubjectLocation|ISOSpeedRatings|PageNumber|CFARepeatPatternDim)$/;
const NOT_TAGS = /^(?:_raw|about|MakerNote|undefined-\d+|.* IFD Pointer)$/;

function isNumberList(value: unknown): value is number[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'number');
}

function exifValue(name: string, value: unknown, description: string): TagValue {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return value.trim();
  if (isNumberList(value)) {
    const [numerator = 0, denominator = 0] = value;
    return value.length === 2 && !INTEGER_PAIRS.test(name) ? { numerator, denominator } : description;
  }
  const items = Array.isArray(value) ? value.map((item) => exifValue(name, item, description)) : [];
  return items.length > 1 ? items : (items[0] ?? description);
}

function describedValue(tag: RawTag | RawTag[]): TagValue {
  if (Array.isArray(tag)) return tag.map(describedValue);
  const hasItems = Array.isArray(tag.value) && tag.value.length > 1 && !isNumberList(tag.value);
  return hasItems ? describedValue(tag.value as RawTag[]) : String(tag.description ?? '');
}

function tagsOf(group: object | undefined, read: (name: string, tag: RawTag) => [string, TagValue]): Tags {
  const entries = Object.entries(group ?? {}).filter(([name]) => !NOT_TAGS.test(name));
  return new Map(entries.map(([name, tag]) => read(name, tag)));
}

/** `Copyright Notice` and `creator` become `CopyrightNotice` and `Creator`. */
function inPascalCase(name: string): string {
  return name.replace(/(?:^| +)(.)/g, (_, letter: string) => letter.toUpperCase()).replaceAll('/', '-');
}

export function readTags(file: Buffer): ImageTags {
  const groups = ExifReader.load(file, { expanded: true, domParser: new DOMParser({ onError() {} }) });
  const described = (name: string, tag: RawTag): [string, TagValue] => [inPascalCase(name), describedValue(tag)];
  return {
    exif: tagsOf(groups.exif, (name, { value, description }) => [
      name,
      exifValue(name, value, String(description ?? '')),
    ]),
    iptc: tagsOf(groups.iptc, described),
    xmp: tagsOf(groups.xmp, described),
    latitude: groups.gps?.Latitude ?? 0,
    longitude: groups.gps?.Longitude ?? 0,
  };
}
