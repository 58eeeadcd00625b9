import { parseDecimal } from '../../core/cast.ts';
import { compare, compareExactly, equal, type TextOrder } from '../../core/compare.ts';
import { isTruthy, type Value } from '../../core/values.ts';
import type { RenderContext, TemplateFunction } from '../types.ts';
import { define } from './define.ts';

/** What `compare` should be given for a value: older releases take a string of digits as its number. */
export function comparable(context: RenderContext, value: Value): Value {
  if (typeof value !== 'string' || !context.site.project.config.legacy.numericStringOrder) return value;
  return parseDecimal(value) ?? value;
}

const byCodeUnit: TextOrder = compareExactly;

function ordering(names: string, relation: string, holds: (order: number) => boolean): TemplateFunction {
  return define(names, 'VALUE OTHER...', `Whether the value is ${relation} every other.`, (context, value, ...others) =>
    others.every((other) => holds(compare(comparable(context, value), comparable(context, other), byCodeUnit))),
  );
}

export const compareFunctions = [
  define(
    'compare.Eq eq',
    'VALUE OTHER...',
    'Whether the value equals any of the others. An int never equals a float.',
    (_, value, ...others) => others.some((other) => equal(value, other)),
  ),
  define('compare.Ne ne', 'VALUE OTHER...', 'Whether the value equals none of the others.', (_, value, ...others) =>
    others.every((other) => !equal(value, other)),
  ),
  ordering('compare.Lt lt', 'less than', (order) => order < 0),
  ordering('compare.Le le', 'at most', (order) => order <= 0),
  ordering('compare.Gt gt', 'greater than', (order) => order > 0),
  ordering('compare.Ge ge', 'at least', (order) => order >= 0),
  define(
    'compare.Conditional cond',
    'CONDITION THEN ELSE',
    'One of two values. Both are evaluated.',
    (_, condition, then, otherwise) => (isTruthy(condition) ? then : otherwise),
  ),
  define(
    'compare.Default default',
    'FALLBACK [VALUE]',
    'The value, unless it is nil, zero or empty. `false` is kept.',
    (_, fallback, value) => (value === false || isTruthy(value) ? value : fallback),
  ),
];
