// Decides what is drawn, how large and where: the last window-to-viewport mapping, from the scene to the output.
import { Budget } from '../base/budget.js';
import { quote, ScanvertError } from '../base/errors.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { IDENTITY, type Matrix, multiply, scaling } from '../geometry/matrix.js';
import { rectPrimitive } from '../geometry/primitive.js';
import {
  contains,
  hasArea,
  heightOf,
  inflate,
  type Rect,
  rect,
  rectAt,
  roundOut,
  transformRect,
  widthOf,
} from '../geometry/rect.js';
import { type AspectRatio, CENTRED, STRETCHED, windowToViewport } from '../geometry/viewport.js';
import { createGroup, createRectClip, createShape } from '../scene/build.js';
import { inkBounds } from '../scene/ink.js';
import type { Scene, SceneNode } from '../scene/nodes.js';
import { resolveNonScalingPens } from '../scene/non-scaling.js';
import { type Load, measureLoad } from './load.js';
import type { Framing, Region } from './settings.js';

/** A scene placed on the output. Like the scene, it is plain data. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  /** The output's pixels. It starts at the origin unless a region was asked for. */
  readonly box: Rect;
  /** Draws in the space of `box`. */
  readonly root: SceneNode;
  readonly load: Load;
}

/** Device coordinates, sixteen times as fine in `supersample`, must fit the scan converters' 32 bits. */
const LONGEST_SIDE = 2 ** 24;

export function frameScene(scene: Scene, framing: Framing, limits: Limits): Frame {
  const subject = framing.id === undefined ? scene.root : findById(scene.root, framing.id);
  const subjectAt = (toOutput: Matrix): SceneNode =>
    scene.hasNonScalingPens ? resolveNonScalingPens(subject, toOutput, new Budget(limits)) : subject;
  const isCropped = framing.id !== undefined || framing.trim === true;
  const window = isCropped
    ? croppedWindow(subjectAt(scaling(framing.zoom ?? 1)), framing, limits)
    : naturalWindow(scene);
  const { canvas, viewport } = layOut(widthOf(window), heightOf(window), framing);
  const box = framing.region ? regionOf(canvas, framing.region) : canvas;
  checkLimit('outputPixels', widthOf(box) * heightOf(box), limits);
  if (!(Math.max(canvas.right, canvas.bottom) <= LONGEST_SIDE)) {
    throw new ScanvertError(
      'invalid-size',
      `the output would be ${canvas.right} x ${canvas.bottom} pixels; a side can be ${LONGEST_SIDE} at most`,
    );
  }

  const isLetterboxed = !contains(viewport, canvas);
  const transform = windowToViewport(window, viewport, roundingOf(scene, framing));
  const children: SceneNode[] = [createGroup([subjectAt(transform)], { transform, isolated: true })];
  if (scene.background && framing.id === undefined) {
    const fill = { paint: { kind: 'solid', color: scene.background }, opacity: 1, rule: 'nonzero' } as const;
    children.unshift(createShape(rectPrimitive(inflate(viewport, 2)), { fill }));
  }
  const root = createGroup(children, {
    clip: isLetterboxed ? createRectClip(sidesInside(viewport, canvas)) : undefined,
  });
  return { width: widthOf(box), height: heightOf(box), box, root, load: measureLoad(root) };
}

/** The node with an id, placed as its ancestors place it but without their clips, masks and other effects. */
function findById(root: SceneNode, id: string): SceneNode {
  const pending: [SceneNode, Matrix][] = [[root, IDENTITY]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, transform] = next;
    if (node.id === id) return createGroup([node], { transform });
    if (node.kind !== 'group') continue;
    const inner = multiply(transform, node.transform);
    for (let i = node.children.length - 1; i >= 0; i--) pending.push([node.children[i], inner]);
  }
  throw new ScanvertError('id-not-found', `no element that is drawn has the id ${quote(id)}`);
}

function naturalWindow({ width, height }: Scene): Rect {
  if (width > 0 && height > 0) return rect(0, 0, width, height);
  throw new ScanvertError('invalid-size', `the document's size is ${width} x ${height}, so there is no image to make`);
}

function croppedWindow(subject: SceneNode, { id, width, height, zoom = 1 }: Framing, limits: Limits): Rect {
  const ink = inkBounds(subject, subject.transform, new Budget(limits));
  if (!hasArea(ink)) {
    const what = id === undefined ? 'the document' : `the element with the id ${quote(id)}`;
    throw new ScanvertError('invalid-size', `${what} draws nothing, so it has no bounds to crop to`);
  }
  if (width !== undefined || height !== undefined) return ink;
  // At the document's own scale, the crop keeps the pixels that the whole image would have.
  const pixels = roundOut(transformRect(scaling(zoom), ink));
  return hasArea(pixels) ? transformRect(scaling(1 / zoom), pixels) : ink;
}

/**
 * A viewport of whole pixels has not quite the drawing's shape. As in a browser, a drawing with a viewBox keeps its
 * shape and is centred, and one without is stretched by that fraction of a pixel.
 */
export function roundingOf({ viewBox }: Scene, { width, height, fit }: Framing): AspectRatio {
  const mustFill = width !== undefined && height !== undefined && (fit === 'fill' || fit === 'cover');
  return viewBox && !mustFill ? CENTRED : STRETCHED;
}

/** The whole output, and the rectangle in it that the drawing is fitted to. Both are whole pixels. */
export function layOut(
  naturalWidth: number,
  naturalHeight: number,
  framing: Framing,
): { canvas: Rect; viewport: Rect } {
  const { width, height, zoom = 1, fit = 'contain' } = framing;
  const pixels = (x: number, y: number): Rect =>
    rect(0, 0, Math.max(Math.round(x * zoom), 1), Math.max(Math.round(y * zoom), 1));
  const scales = [width && width / naturalWidth, height && height / naturalHeight].filter(
    (scale) => scale !== undefined,
  );
  const scale = scales.length === 0 ? 1 : fit === 'cover' ? Math.max(...scales) : Math.min(...scales);
  const drawing = pixels(naturalWidth * scale, naturalHeight * scale);
  if (width === undefined || height === undefined || fit === 'inside') return { canvas: drawing, viewport: drawing };
  const canvas = pixels(width, height);
  if (fit === 'fill') return { canvas, viewport: canvas };
  const x = Math.floor((canvas.right - drawing.right) / 2);
  const y = Math.floor((canvas.bottom - drawing.bottom) / 2);
  return { canvas, viewport: rectAt(x, y, drawing.right, drawing.bottom) };
}

/** The viewport, with each side that is also the canvas's moved out of the way of soft edges. */
function sidesInside(viewport: Rect, canvas: Rect): Rect {
  return widthOf(viewport) < widthOf(canvas) ? inflate(viewport, 0, 2) : inflate(viewport, 2, 0);
}

function regionOf(canvas: Rect, { x, y, width, height }: Region): Rect {
  const box = rectAt(x, y, width, height);
  if (contains(canvas, box)) return box;
  throw new ScanvertError(
    'invalid-option',
    `expected a region inside the output of ${canvas.right} x ${canvas.bottom} pixels but received ${width} x ${height} at ${x}, ${y}`,
  );
}
