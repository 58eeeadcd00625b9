/** Hands a pixel's rounding error on to neighbours that are still to come. */
interface Diffusion {
  readonly shares: readonly { readonly across: number; readonly down: number; readonly share: number }[];
}

/** A repeating tile of thresholds from 0 to 1. */
interface Screen {
  readonly width: number;
  readonly height: number;
  readonly thresholds: readonly number[];
}

/** Rows of five weights, with the current pixel in the middle of the first. */
function diffusion(divisor: number, ...rows: readonly (readonly number[])[]): Diffusion {
  const shares = rows.flatMap((row, down) =>
    row.map((weight, column) => ({ across: column - 2, down, share: weight / divisor })),
  );
  return { shares: shares.filter(({ share }) => share > 0) };
}

/** Cells turn dark in order of their distance, which takes a place in the tile from -1 to 1 each way. */
function screen(width: number, height: number, distance: (x: number, y: number) => number): Screen {
  const cells = Array.from({ length: width * height }, (_, index) => index);
  const distanceOf = (cell: number): number =>
    distance((2 * (cell % width) + 1) / width - 1, (2 * Math.floor(cell / width) + 1) / height - 1);
  const order = cells.toSorted((a, b) => distanceOf(b) - distanceOf(a) || a - b);
  return { width, height, thresholds: cells.map((cell) => (order.indexOf(cell) + 0.5) / cells.length) };
}

const dots = (size: number): Screen => screen(size, size, Math.hypot);
const diagonalDots = (size: number): Screen =>
  screen(size, size, (x, y) => Math.sin(Math.PI * x) * Math.sin(Math.PI * y));
const horizontalLines = (width: number, height: number): Screen => screen(width, height, (_, y) => Math.abs(y));
const verticalLines = (width: number, height: number): Screen => screen(width, height, Math.abs);
const sierraLite = (): Diffusion => diffusion(4, [0, 0, 0, 2], [0, 1, 1]);
const twoRowSierra = (): Diffusion => diffusion(16, [0, 0, 0, 4, 3], [1, 2, 3, 2, 1]);
const sierra = (): Diffusion => diffusion(32, [0, 0, 0, 5, 3], [2, 4, 5, 4, 2], [0, 2, 3, 2]);

export const DITHER_METHODS: Readonly<Record<string, () => Diffusion | Screen>> = {
  floydsteinberg: () => diffusion(16, [0, 0, 0, 7], [0, 3, 5, 1]),
  atkinson: () => diffusion(8, [0, 0, 0, 1, 1], [0, 1, 1, 1], [0, 0, 1]),
  burkes: () => diffusion(32, [0, 0, 0, 8, 4], [2, 4, 8, 4, 2]),
  falsefloydsteinberg: () => diffusion(8, [0, 0, 0, 3], [0, 0, 3, 2]),
  jarvisjudiceninke: () => diffusion(48, [0, 0, 0, 7, 5], [3, 5, 7, 5, 3], [1, 3, 5, 3, 1]),
  sierra,
  sierra2: twoRowSierra,
  sierra2_4a: sierraLite,
  sierra3: sierra,
  sierralite: sierraLite,
  simple2d: () => diffusion(2, [0, 0, 0, 1], [0, 0, 1]),
  stevenpigeon: () => diffusion(14, [0, 0, 0, 2, 1], [0, 2, 2, 2], [1, 0, 1, 0, 1]),
  stucki: () => diffusion(42, [0, 0, 0, 8, 4], [2, 4, 8, 4, 2], [1, 2, 4, 2, 1]),
  tworowsierra: twoRowSierra,
  clustereddot4x4: () => dots(4),
  clustereddot6x6: () => dots(6),
  clustereddot6x6_2: () => dots(6),
  clustereddot6x6_3: () => dots(6),
  clustereddot8x8: () => dots(8),
  clustereddotspiral5x5: () => dots(5),
  clustereddotdiagonal6x6: () => diagonalDots(6),
  clustereddotdiagonal8x8: () => diagonalDots(8),
  clustereddotdiagonal8x8_2: () => diagonalDots(8),
  clustereddotdiagonal8x8_3: () => diagonalDots(8),
  clustereddotdiagonal16x16: () => diagonalDots(16),
  clustereddothorizontalline: () => horizontalLines(6, 6),
  clustereddotverticalline: () => verticalLines(6, 6),
  horizontal3x5: () => horizontalLines(3, 5),
  vertical5x3: () => verticalLines(5, 3),
};
