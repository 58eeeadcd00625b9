import { toText } from '../../../go/cast.ts';
import { escapeHtml, HTML_ESCAPES } from '../../../go/strings/index.ts';
import { type Dict, isDict, isList, sortedEntries, type Value } from '../../../go/values.ts';
import { speller } from '../../../system/respell.ts';

export const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const escapeText = speller({ ...HTML_ESCAPES, '\t': '&#x9;', '\n': '&#xA;', '\r': '&#xD;' });

export function escapeXml(text: string): string {
  return escapeText(text.replace(NOT_IN_XML, ''));
}

/** As `transform.Unmarshal` reads XML: `-name` is an attribute, `#text` the text, and a list repeats its element. */
function encodeElement(name: string, value: Value, indent: string): string[] {
  if (isList(value)) return value.flatMap((item) => encodeElement(name, item, indent));
  const entries = sortedEntries(isDict(value) ? value : new Map([['#text', value]]));
  const attributes = entries
    .filter(([key]) => key.startsWith('-'))
    .map(([key, item]) => ` ${key.slice(1)}="${escapeXml(toText(item))}"`);
  const text = escapeHtml(toText(entries.find(([key]) => key === '#text')?.[1]));
  const children = entries
    .filter(([key]) => !/^[-#]/.test(key))
    .flatMap(([key, item]) => encodeElement(key, item, `${indent}\t`));
  const start = `${indent}<${name}${attributes.join('')}`;
  if (children.length > 0) return [`${start}>${text}`, ...children, `${indent}</${name}>`];
  return [text === '' ? `${start}/>` : `${start}>${text}</${name}>`];
}

export function encodeXml(data: Dict): string {
  return encodeElement('root', data, '').join('\n');
}
