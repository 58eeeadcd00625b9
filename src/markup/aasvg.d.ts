declare module 'aasvg/text2svg.js' {
  export function diagramToSVG(diagram: string, options: { spaces: number; style: Record<string, string> }): string;
}
