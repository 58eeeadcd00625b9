import { COLLECTION_STYLE, EVENT_ID, type Event, getScalarValue, SCALAR_STYLE, type ScalarEvent } from 'js-yaml';
import { printValue } from '../go/printf/index.ts';
import { parseTime, UTC } from '../go/time/index.ts';
import { float, isDict, isList, type Value } from '../go/values.ts';
import { messageOf } from '../system/errors.ts';
import { locateIn } from '../system/lines.ts';
import {
  type KeyPath,
  type KeyPosition,
  MAX_NESTING,
  type ParseOptions,
  type Source,
  syntaxError,
  TOO_DEEP,
} from './types.ts';
import { readEvents, type YamlEvents } from './yaml-events.ts';
import { resolvePlainKey, resolvePlainScalar } from './yaml-scalar.ts';

/** Aliases share one value here, but whatever walks the result meets each copy. */
const MAX_ALIASED_VALUES = 1_000_000;

/** Today's Hugo reads `{width:100}` as a key and its value. */
const TIGHT_PAIR = /^([^:]+):([^/].*)$/;

interface Anchor {
  readonly value: Value;
  readonly size: number;
  readonly height: number;
}

function isPlain(event: Event): boolean {
  return event.type === EVENT_ID.SCALAR && event.style === SCALAR_STYLE.PLAIN && event.tagStart < 0;
}

/** Builds the first document's value from the parser's events. */
class Composer {
  private next = 1;
  private size = 0;
  private aliased = 0;
  private deepest = 0;
  private readonly path: (string | number)[] = [];
  private readonly warnings = new Set<string>();
  private readonly anchors = new Map<string, Anchor>();
  private readonly parsed: YamlEvents;

  constructor(
    private readonly source: Source,
    private readonly options: ParseOptions,
    private readonly onKey?: (path: KeyPath, offset: number) => void,
  ) {
    this.parsed = readEvents(source);
  }

  node(): Value {
    const event = this.parsed.events[this.next++];
    if (event === undefined || event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) return null;
    const anchor = event.anchorStart < 0 ? '' : this.parsed.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return this.alias(anchor, event);
    const sizeBefore = this.size++;
    const deepestBefore = this.deepest;
    this.deepest = this.path.length;
    // A value cannot hold itself, so within it its own alias is nil.
    if (anchor !== '') this.anchors.set(anchor, { value: null, size: 1, height: 0 });
    let value: Value;
    if (event.type === EVENT_ID.SCALAR) value = this.scalar(event);
    else if (event.type === EVENT_ID.SEQUENCE) value = this.sequence();
    else value = this.mapping(event.style === COLLECTION_STYLE.FLOW);
    if (anchor !== '')
      this.anchors.set(anchor, { value, size: this.size - sizeBefore, height: this.deepest - this.path.length });
    this.deepest = Math.max(this.deepest, deepestBefore);
    return value;
  }

  private fail(cause: string, event: Event, hint?: string): never {
    throw syntaxError('YAML', cause, this.source, this.parsed.offsetOf(event), hint);
  }

  private warn(message: string, event: Event): void {
    if (this.warnings.has(message)) return;
    this.warnings.add(message);
    this.options.log?.warn(message, locateIn(this.source, this.parsed.offsetOf(event)));
  }

  private alias(name: string, event: Event): Value {
    const anchor = this.anchors.get(name);
    if (anchor === undefined)
      this.fail(`the alias *${name} has no anchor`, event, 'Put text that starts with * in quotes.');
    this.size += anchor.size;
    this.aliased += anchor.size;
    this.deepest = Math.max(this.deepest, this.path.length + anchor.height);
    if (this.aliased > MAX_ALIASED_VALUES)
      this.fail(`its aliases repeat more than the limit of ${MAX_ALIASED_VALUES} values`, event);
    if (this.deepest > MAX_NESTING) this.fail(TOO_DEEP, event);
    return anchor.value;
  }

  private scalar(event: ScalarEvent): Value {
    const text = getScalarValue(this.parsed.text, event);
    if (event.tagStart < 0) return event.style === SCALAR_STYLE.PLAIN ? resolvePlainScalar(text, this.options) : text;
    const tag = this.parsed.text.slice(event.tagStart, event.tagEnd);
    if (tag === '!!binary') return Buffer.from(text, 'base64').toString();
    if (tag === '!!null') return null;
    if (tag === '!!timestamp' && !this.options.yamlWordBooleans) return this.time(text, event);
    if (!/^!!(int|float|bool)$/.test(tag)) return text;
    const value = resolvePlainScalar(text, { ...this.options, yamlWordBooleans: true });
    return tag === '!!float' && typeof value === 'number' ? float(value) : value;
  }

  private time(text: string, event: Event): Value {
    try {
      return parseTime(text, UTC);
    } catch (error) {
      this.fail(messageOf(error), event);
    }
  }

  /** The next child of the open collection, if it has another. */
  private peek(): Event | undefined {
    const event = this.parsed.events[this.next];
    if (event?.type !== EVENT_ID.POP) return event;
    this.next++;
    return undefined;
  }

  private child(key: string | number, event: Event): Value {
    this.path.push(key);
    this.onKey?.([...this.path], this.parsed.offsetOf(event));
    const value = this.node();
    this.path.pop();
    return value;
  }

  private sequence(): Value {
    const items: Value[] = [];
    for (let event = this.peek(); event !== undefined; event = this.peek()) items.push(this.child(items.length, event));
    return items;
  }

  private key(event: Event): string {
    const value = this.node();
    if (event.type === EVENT_ID.SCALAR && isPlain(event)) {
      const text = getScalarValue(this.parsed.text, event);
      if (text.startsWith('\u00a0'))
        this.warn('this key is indented with a no-break space, which YAML takes as text', event);
      return resolvePlainKey(text, this.options, this.path.length === 0);
    }
    // Another generator's `{{ placeholder }}` would otherwise pass as a map within a map.
    if (event.type === EVENT_ID.MAPPING && this.parsed.text.startsWith('{{', event.start - 1))
      this.fail('a key must be plain text', event, 'Put text that starts with { in quotes.');
    return printValue(value);
  }

  /** As in Hugo, what `<<` merges in replaces the keys before it. */
  private merge(entries: Map<string, Value>, value: Value): boolean {
    const maps = isList(value) ? value : [value];
    if (!maps.every(isDict)) return false;
    for (const map of this.options.yamlWordBooleans ? maps.toReversed() : maps) {
      for (const [key, item] of map) entries.set(key, item);
    }
    return true;
  }

  private mapping(inBraces: boolean): Value {
    const entries = new Map<string, Value>();
    const written = new Set<string>();
    for (let event = this.peek(); event !== undefined; event = this.peek()) {
      let key = this.key(event);
      let value = this.child(key, event);
      if (key === '<<' && isPlain(event) && this.merge(entries, value)) continue;
      const tight =
        inBraces && value === null && isPlain(event) && !this.options.yamlWordBooleans && TIGHT_PAIR.exec(key);
      if (tight) [key, value] = [tight[1] ?? '', resolvePlainScalar(tight[2] ?? '', this.options)];
      if (written.has(key)) this.warn(`"${key}" is set twice; the last value is used`, event);
      written.add(key);
      entries.set(key, value);
    }
    return entries;
  }
}

/** No value can hold a line that starts with a document marker, so lines alone tell. */
function secondDocumentAt(text: string): number | undefined {
  let state: 'before' | 'inside' | 'after' = 'before';
  if (!/\n(?:---|\.\.\.)/.test(text)) return undefined;
  for (const { 1: marker, 2: content, index } of text.matchAll(/(?<![^\n])(?:(---|\.\.\.)(?!\S))?[ \t]*([^\s#%])?/g)) {
    if (marker !== undefined && state === 'inside') state = 'after';
    if (content === undefined) continue;
    if (state === 'after') return index;
    state = 'inside';
  }
  return undefined;
}

export function parseYaml(source: Source, options: ParseOptions): Value {
  const value = new Composer(source, options).node();
  const second = options.log && secondDocumentAt(source.text);
  if (second !== undefined)
    options.log?.warn('only the first YAML document is read, so the rest is left out', locateIn(source, second));
  return value;
}

export function yamlKeyPositions(source: Source): KeyPosition[] {
  const positions: KeyPosition[] = [];
  new Composer(source, {}, (path, offset) => positions.push([path, offset])).node();
  return positions;
}
