import { toList, toText } from '../../../core/cast.ts';
import { memoized } from '../../../core/memo.ts';
import { stringOf } from '../../../core/numbers.ts';
import { isDict, isList, type List, type Value } from '../../../core/values.ts';
import type { RenderContext } from '../../types.ts';
import { valueKeys } from '../caches.ts';
import { define } from '../define.ts';
import { type Column, columnOf } from './column.ts';
import { condition, operatorNamed } from './conditions.ts';
import { derived, isLong, listLike } from './derived.ts';

function where(context: RenderContext, list: List, key: Value, operator: string, match: Value): List {
  const column = columnOf(context, list, key, false);
  const filter = (): List => {
    const holds = condition(context, operator, match);
    const kept = list.filter((_, at) => holds(column.values[at]));
    return listLike(list, kept);
  };
  if (!column.isStable || !isLong(list)) return filter();
  if (operator === 'eq' && typeof match === 'string') return itemsByText(context, list, column).get(match) ?? [];
  const keys = valueKeys(context);
  const matchKey = isList(match) && isLong(match) ? keys.ofObject(match) : keys.of(match);
  return derived(context, column.values, `where ${operator} ${matchKey}`, filter);
}

/** An index, because the text to look for often differs from page to page. */
function itemsByText(context: RenderContext, list: List, column: Column): ReadonlyMap<string, List> {
  return derived(context, column.values, 'index', () => {
    const groups = new Map<string, Value[]>();
    column.values.forEach((value, at) => {
      const text = stringOf(value);
      if (text !== undefined) memoized(groups, text, (): Value[] => []).push(list[at]);
    });
    return new Map(Array.from(groups, ([text, items]) => [text, listLike(list, items)]));
  });
}

export const whereFunction = define(
  'collections.Where where',
  'COLLECTION KEY [OPERATOR] VALUE',
  'The items whose key, such as `Params.a.b`, passes a test: `eq` (the default), `ne`, `lt`, `le`, `gt`, `ge`, ' +
    '`in`, `not in`, `intersect` or `like`. Of a map of lists, the entries that have such an item.',
  (context, collection, key, ...rest) => {
    const operator = operatorNamed(rest.length > 1 ? toText(rest[0]) : '');
    const select = (list: List): List => where(context, list, key, operator, rest.at(-1));
    if (!isDict(collection)) return select(toList(collection));
    return new Map([...collection].filter(([, items]) => isList(items) && select(items).length > 0));
  },
);
