import { listFunctions } from './lists.ts';
import { mapFunctions } from './maps.ts';
import { sampleFunctions } from './sample.ts';
import { setFunctions } from './sets.ts';
import { sortFunction } from './sort.ts';
import { whereFunction } from './where.ts';

export const collectionFunctions = [
  ...listFunctions,
  ...mapFunctions,
  ...sampleFunctions,
  ...setFunctions,
  sortFunction,
  whereFunction,
];
