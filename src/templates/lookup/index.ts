export { LayoutCatalog } from './catalog.ts';
export { LayoutLookup } from './lookup.ts';
