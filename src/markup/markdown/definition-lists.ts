import { type BlockRule, type BlockState, columnAfter, type Node } from './state.ts';

function endsWith(state: BlockState, type: string): boolean {
  const last = state.tokens.at(-1);
  return last?.type === type && last.level === state.level;
}

/** Goes on with the list that has just ended, or starts one. */
function openList(state: BlockState): void {
  if (endsWith(state, 'dl_close')) {
    state.tokens.pop();
    state.level++;
  } else state.push('dl_open', 'dl', 1);
}

/** Each line of the paragraph before a definition is a term. */
function pushTerms(state: BlockState, paragraph: Node): void {
  const firstLine = paragraph.map?.[0] ?? 0;
  for (const [index, term] of paragraph.content.split('\n').entries()) {
    state.push('dt_open', 'dt', 1);
    const inline = state.push('inline', '', 0);
    inline.content = term.trim();
    inline.children = [];
    inline.map = [firstLine + index, firstLine + index + 1];
    state.push('dt_close', 'dt', -1);
  }
}

function pushDefinition(state: BlockState, line: number, endLine: number): void {
  const colonColumn = state.sCount[line] ?? 0;
  const afterColon = state.textStart(line) + 1;
  const textStart = state.skipSpaces(afterColon);
  const column = columnAfter(state.src, afterColon, textStart, colonColumn + 1);
  // Text that is indented eight columns is a code block within the definition.
  const indent = column - colonColumn > 8 ? colonColumn + 6 : column;
  const first = state.tokens.length + 1;
  const isTight = !state.isEmpty(line - 1);
  state.push('dd_open', 'dd', 1).info = isTight ? 'tight' : '';
  state.env.definitionIndents.push(colonColumn);
  state.parseContainer(line, endLine, textStart, column, indent);
  state.env.definitionIndents.pop();
  if (isTight) hideFirstParagraph(state.tokens.slice(first), state.level);
  state.push('dd_close', 'dd', -1);
}

function hideFirstParagraph(nodes: readonly Node[], level: number): void {
  const ends = nodes.filter((node) => node.level === level && node.tag === 'p');
  for (const node of ends.slice(0, 2)) node.hidden = true;
}

/** `: text` after a paragraph of terms, or after another definition. */
export const definitionList: BlockRule = (state, line, endLine, silent) => {
  const start = state.textStart(line);
  if (state.src[start] !== ':' || !' \t'.includes(state.src[start + 1] ?? '\n')) return false;
  if (silent) return state.indentOf(line) === 0 || state.env.definitionIndents.includes(state.sCount[line] ?? -1);
  if (state.indentOf(line) !== 0) return false;
  const terms = endsWith(state, 'paragraph_close') ? state.tokens.splice(-3)[1] : undefined;
  if (terms === undefined && !endsWith(state, 'dl_close')) return false;
  openList(state);
  if (terms) pushTerms(state, terms);
  pushDefinition(state, line, endLine);
  state.push('dl_close', 'dl', -1);
  return true;
};
