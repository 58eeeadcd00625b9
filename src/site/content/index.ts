export { renderContentAhead } from './ahead.ts';
export { goatDiagram } from './diagram.ts';
export { highlightCodeBlock } from './hook-context.ts';
export { contentMembers } from './members.ts';
export { PageContent } from './page-content.ts';
export { markupOptionsOf } from './state.ts';
