// LibSass turned the indented syntax into SCSS line by line, and let much pass that Dart Sass refuses or drops.

interface Statement {
  readonly indent: number;
  readonly firstLine: number;
  /** Without indentation and comments. */
  readonly lines: string[];
}

/** Strings, addresses and closed comments, in which brackets and `//` mean nothing. */
const OPAQUE = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|url\([^)"']*\)|\/\*.*?\*\//g;
const DECLARATION = /^[\w$*#{}.-]+\s*:(?!:|hover|focus|active|visited|before|after)/;
const BLOCK_RULE = /^@(?:media|supports|if|else|each|for|while|mixin|font-face|page|[\w-]*keyframes)\b/;

function indentOf(line: string): number {
  return line.search(/\S/);
}

function withoutComment(line: string): string {
  const start = line.replace(OPAQUE, (text) => '_'.repeat(text.length)).indexOf('//');
  return (start === -1 ? line : line.slice(0, start)).replace(/\/\*(?:(?!\*\/).)*\*\/\s*$/, '').trim();
}

function goesOn({ lines }: Statement): boolean {
  const text = lines.join('').replace(OPAQUE, '_');
  return text.endsWith(',') || text.split('(').length > text.split(')').length;
}

/** A comment takes in the lines that are indented below it. Returns the first line after it. */
function endOfComment(lines: readonly string[], start: number): number {
  const indent = indentOf(lines[start] ?? '');
  let end = start + 1;
  if (/^\s*\/\*.*\*\//.test(lines[start] ?? '')) return end;
  const belongs = (line: string): boolean => indentOf(line) === -1 || indentOf(line) > indent || /^\s*\*\//.test(line);
  while (end < lines.length && belongs(lines[end] ?? '')) end++;
  return end;
}

/** Fills in the comments that are to be kept, and returns the rest. */
function readStatements(lines: readonly string[], output: string[]): Statement[] {
  const statements: Statement[] = [];
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] ?? '';
    const last = statements.at(-1);
    if (last !== undefined && goesOn(last)) {
      last.lines.push(withoutComment(line));
    } else if (/^\s*\/[/*]/.test(line)) {
      const comment = lines.slice(at, endOfComment(lines, at));
      const closed = `${comment.join('\n').replaceAll('*/', '').trimEnd()} */`.split('\n');
      if (/^\s*\/\*/.test(line)) output.splice(at, closed.length, ...closed);
      at += comment.length - 1;
    } else if (indentOf(line) !== -1) {
      statements.push({ indent: indentOf(line), firstLine: at, lines: [withoutComment(line)] });
    }
  }
  return statements;
}

function inScssSpelling(text: string): string {
  return text
    .replace(/^=\s*/, '@mixin ')
    .replace(/^\+(?=[a-z_-])/i, '@include ')
    .replace(
      /^@import\s+(?!url\()([^"';]+);?$/,
      (_, names: string) => `@import "${names.split(/\s*,\s*/).join('", "')}"`,
    );
}

/** Anything else that has nothing below it is an empty rule. */
function asLeaf(text: string): string {
  const statement = text.replace(/^:([\w-]+) +/, '$1: ').replace(/;+$/, '');
  if (BLOCK_RULE.test(statement)) return `${statement} {}`;
  const isEmpty = !statement.startsWith('@') && (!DECLARATION.test(statement) || statement.endsWith(':'));
  return isEmpty ? text.replace(/[^\n]/g, '') : `${statement};`;
}

/** Every statement stays on its line. */
export function indentedToScss(sass: string): string {
  const lines = sass.split('\n');
  const output = lines.map(() => '');
  const statements = readStatements(lines, output);
  const open: number[] = [];
  for (const [index, { indent, firstLine, lines: parts }] of statements.entries()) {
    const nextIndent = statements[index + 1]?.indent ?? -1;
    const spelled = inScssSpelling(parts.join('\n'));
    let text = nextIndent > indent ? `${spelled} {` : asLeaf(spelled);
    if (nextIndent > indent) open.push(indent);
    for (; open.length > 0 && (open.at(-1) ?? 0) >= nextIndent; open.pop()) text += ' }';
    output.splice(firstLine, parts.length, ...(' '.repeat(indent) + text).split('\n'));
  }
  return output.join('\n');
}
