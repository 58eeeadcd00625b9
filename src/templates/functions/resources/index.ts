import type { TemplateFunction } from '../../types.ts';
import { assetFunctions } from './assets.ts';
import { imageFunctions } from './images.ts';
import { pipelineFunctions } from './pipeline.ts';
import { remoteFunctions } from './remote.ts';

export const resourceFunctions: readonly TemplateFunction[] = [
  ...assetFunctions,
  ...pipelineFunctions,
  ...remoteFunctions,
  ...imageFunctions,
];
