import { caseFunctions } from './case.ts';
import { cutFunctions } from './cut.ts';
import { inspectFunctions } from './inspect.ts';
import { replaceFunctions } from './replace.ts';
import { truncateFunction } from './truncate.ts';

export const stringFunctions = [
  ...caseFunctions,
  ...cutFunctions,
  ...inspectFunctions,
  ...replaceFunctions,
  truncateFunction,
];
