import type { Kernel, Size, Step } from './recipe.ts';
import type { Anchor, Spec } from './spec.ts';

export interface GeometryDefaults {
  readonly anchor: Anchor;
  readonly kernel: Kernel;
}

/** Below this size, the margin of a rotated image would show. */
const MIN_ROTATED_SIDE = 1000;

function side(length: number): number {
  return Math.max(1, Math.round(length));
}

function turned({ width, height }: Size): Size {
  return { width: height, height: width };
}

/** The canvas that holds the whole of a rotated image, with a margin where an edge falls between two pixels. */
function rotatedSize(size: Size, degrees: number): Size {
  if (degrees % 90 === 0) return degrees % 180 === 0 ? size : turned(size);
  const radians = (degrees * Math.PI) / 180;
  const [sine, cosine] = [Math.abs(Math.sin(radians)), Math.abs(Math.cos(radians))];
  const span = (along: number, across: number): number => {
    const exact = (along - 1) * cosine + (across - 1) * sine + 1;
    return Math.floor(exact) + (exact % 1 > 0.01 ? 2 : 0);
  };
  return { width: span(size.width, size.height), height: span(size.height, size.width) };
}

function resized(from: Size, { width, height }: Size): Size {
  const aspect = from.width / from.height;
  return { width: width || side(height * aspect), height: height || side((width * from.height) / from.width) };
}

/** The size at which `from` just fits into a box, or just covers it. */
function scaledTo(from: Size, box: Size, mode: 'fit' | 'cover'): Size {
  const [byWidth, byHeight] = [from.width / box.width, from.height / box.height];
  const widthDecides = mode === 'fit' ? byWidth > byHeight : byWidth < byHeight;
  if (widthDecides) return { width: box.width, height: side(from.height / byWidth) };
  return { width: side(from.width / byHeight), height: box.height };
}

function cut(from: Size, box: Size, anchor: Anchor): Step {
  const [width, height] = [Math.min(box.width, from.width), Math.min(box.height, from.height)];
  if (anchor === 'smart') return { op: 'smartCut', width, height };
  const offset = (slack: number, start: string, end: string): number => {
    if (anchor.includes(start)) return 0;
    return anchor.includes(end) ? slack : Math.floor(slack / 2);
  };
  const left = offset(from.width - width, 'left', 'right');
  return { op: 'cut', left, top: offset(from.height - height, 'top', 'bottom'), width, height };
}

function actionSteps(from: Size, spec: Spec, defaults: GeometryDefaults): Step[] {
  const { anchor = defaults.anchor, kernel = defaults.kernel, width = 0, height = 0 } = spec;
  const box = { width, height };
  switch (spec.action) {
    case undefined:
      return [];
    case 'resize':
      return [{ op: 'scale', kernel, ...resized(from, box) }];
    case 'fit':
      return from.width <= width && from.height <= height
        ? []
        : [{ op: 'scale', kernel, ...scaledTo(from, box, 'fit') }];
    case 'crop':
      return [cut(from, box, anchor)];
    case 'fill': {
      if (anchor === 'smart') return [{ op: 'smartFill', kernel, ...box }];
      const cover = scaledTo(from, box, 'cover');
      return [{ op: 'scale', kernel, ...cover }, cut(cover, box, anchor)];
    }
  }
}

/** The steps that rotate an image of this size and then scale or crop it, as a spec asks. */
export function geometrySteps(from: Size, spec: Spec, defaults: GeometryDefaults): Step[] {
  const { degrees = 0 } = spec;
  if (degrees === 0) return actionSteps(from, spec, defaults);
  const canvas = rotatedSize(from, degrees);
  const steps = actionSteps(canvas, spec, defaults);
  const [first, ...rest] = steps;
  if (first?.op !== 'scale') return [{ op: 'rotate', degrees, ...canvas }, ...steps];
  // A small image is far quicker to turn, and at right angles the order makes no difference to the result.
  const { width, height } = first;
  if (degrees % 90 === 0) {
    return [
      { ...first, ...rotatedSize({ width, height }, degrees) },
      { op: 'rotate', degrees, width, height },
      ...rest,
    ];
  }
  const factor = Math.max(
    width / canvas.width,
    height / canvas.height,
    MIN_ROTATED_SIDE / Math.max(from.width, from.height),
  );
  if (factor > 0.5) return [{ op: 'rotate', degrees, ...canvas }, ...steps];
  const small = { width: side(from.width * factor), height: side(from.height * factor) };
  return [{ ...first, ...small }, { op: 'rotate', degrees, ...rotatedSize(small, degrees) }, ...steps];
}

export function sizeAfter(from: Size, step: Step): Size {
  if (step.op === 'pad')
    return { width: from.width + step.left + step.right, height: from.height + step.top + step.bottom };
  const { width, height } = 'width' in step ? step : from;
  return { width, height };
}
