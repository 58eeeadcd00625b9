export { anchorize } from './anchors.ts';
export { emojify } from './emoji.ts';
