import type { KatexOptions } from 'katex';
import { toBool, toDict, toFloat, toText } from '../../../go/cast.ts';
import { html, type Params, type Value } from '../../../go/values.ts';
import { SlipwayError } from '../../../system/errors.ts';
import { loadLazy } from '../../../system/lazy.ts';
import { BoundedCache, memoized } from '../../../system/memo.ts';
import { valueKeys } from '../caches.ts';
import { define } from '../define.ts';
import { toOptions } from '../options.ts';

const newFormulas = (): BoundedCache<Value> => new BoundedCache(5000);

/** KaTeX's classes that got the prefix `katex-`. A site links to the style sheet that fitted its release of Hugo. */
const RENAMED_CLASSES = new RegExp(
  `\\bkatex-(?=(?:${[
    'accent|base|fix|hdashline|hline|inner|newline|overlay|overline|root|rule|sizing|smash|sout|stretchy|strut|tag',
    'thinbox|underline|vbox',
  ].join('|')})[ "])`,
  'g',
);

function withOlderClasses(markup: string): string {
  return markup.replace(/<span class="[^"]*"/g, (tag) => tag.replace(RENAMED_CLASSES, ''));
}

function choice<Name extends string>(options: Params, key: string, ...names: [Name, ...Name[]]): Name {
  const given = toText(options.get(key) ?? names[0]);
  const name = names.find((candidate) => candidate === given);
  if (name !== undefined) return name;
  throw new SlipwayError(`${key} cannot be "${given}"`, { hint: `Use one of ${names.join(', ')}.` });
}

function katexOptions(options: Params): KatexOptions {
  const macros = Array.from(toDict(options.get('macros')), ([name, body]) => [name, toText(body)]);
  return {
    output: choice(options, 'output', 'mathml', 'html', 'htmlAndMathml'),
    displayMode: toBool(options.get('displayMode')),
    leqno: toBool(options.get('leqno')),
    fleqn: toBool(options.get('fleqn')),
    errorColor: toText(options.get('errorColor') ?? '#cc0000'),
    macros: Object.fromEntries(macros),
    minRuleThickness: toFloat(options.get('minRuleThickness') ?? 0.04),
    throwOnError: toBool(options.get('throwOnError') ?? true),
    strict: choice(options, 'strict', 'error', 'ignore', 'warn'),
  };
}

function typeset(formula: string, options: KatexOptions): { markup: string; warnings: string[] } {
  const warnings: string[] = [];
  const markup = loadLazy<typeof import('./katex.lazy.ts')>('katex').renderToString(formula, {
    ...options,
    // Left to itself, KaTeX would warn on the console.
    strict: (code, message) => {
      if (options.strict === 'warn') warnings.push(`transform.ToMath: LaTeX-incompatible input: ${message} [${code}]`);
      return options.strict === 'error' ? 'error' : 'ignore';
    },
  });
  return { markup, warnings };
}

export const toMathFunction = define(
  'transform.ToMath',
  'LATEX [OPTIONS]',
  'Renders a formula with KaTeX, as MathML by default. Options: `output`, `displayMode`, `macros`, `strict`, ' +
    '`throwOnError`, `errorColor`, `fleqn`, `leqno`, `minRuleThickness`.',
  (context, formula, options) =>
    memoized(context.build.state(newFormulas), valueKeys(context).of([formula, options]), () => {
      const inputs = [toText(formula), katexOptions(toOptions(options))] as const;
      const { markup, warnings } = context.site.project.resources.remember('math', inputs, () => typeset(...inputs));
      for (const warning of warnings) context.build.log.warn(warning);
      return html(context.config.legacy.unprefixedMathClasses ? withOlderClasses(markup) : markup);
    }),
);
