import { diagramToSVG } from 'aasvg/text2svg.js';

interface Diagram {
  /** The shapes, for an `svg` element to hold. */
  readonly inner: string;
  readonly width: number;
  readonly height: number;
}

/** aasvg's style sheet would restyle the whole page, so its classes become attributes that follow the text's colour. */
const LOOKS: Readonly<Record<string, string>> = {
  arrowhead: 'fill="currentColor" stroke="none"',
  dashed: 'stroke-dasharray="3,6"',
  'dot closed': 'fill="currentColor"',
  'dot dotted': 'stroke-dasharray="0,1.8"',
  'dot shaded': 'fill="#666"',
  triangle: 'fill="currentColor" stroke="none"',
};

const LETTER = /<text x="([\d.]+)" y="([\d.]+)"[^>]*>.*?<\/text>\n/g;

const LONE_BAR = /<text x="([\d.]+)" y="([\d.]+)"[^>]*>\|<\/text>/g;

/** A bar is a line in GoAT even where it joins nothing. */
const barAsLine = (_: string, x: string, y: string): string => `<path d="M ${x},${Number(y) - 12} v 16"/>`;

/** Draws ASCII art on a grid of 8 by 16 units. */
export function drawDiagram(text: string): Diagram {
  const lines = text.replaceAll('\r', '').replace(/\n+$/, '').split('\n');
  const svg = diagramToSVG(lines.join('\n'), { spaces: 0, style: {} });
  const body = svg
    .replace(/^<svg[^>]*>\n|<style>.*?<\/style>\n|<\/?g\b[^>]*>\n?|<\/svg>\s*$/gs, '')
    .replace(LONE_BAR, barAsLine);
  // Hugo's diagrams read column by column.
  const letters = [...body.matchAll(LETTER)].sort((a, b) => Number(a[1]) - Number(b[1]) || Number(a[2]) - Number(b[2]));
  const shapes = body
    .replace(LETTER, '')
    .replace(/ class="([^"]*)"/g, (_, name: string) => (LOOKS[name] ? ` ${LOOKS[name]}` : ''));
  const labels = `<g fill="currentColor" text-anchor="middle" style="font-size:1em">\n${letters.map(([letter]) => letter).join('')}</g>\n`;
  return {
    inner: `<g fill="none" stroke="currentColor">\n${shapes}</g>\n${labels}`,
    width: (lines.reduce((widest, line) => Math.max(widest, [...line].length), 0) + 1) * 8,
    height: lines.length * 16 + 9,
  };
}
