// Decides what is drawn, how large and where: the last window-to-viewport mapping, from the scene to the output.
import { Budget } from '../base/budget.js';
import { quote, ScanvertError } from '../base/errors.js';
import { type Limits, limitError } from '../base/limits.js';
import { type Matrix, multiply, rotation, scaling } from '../geometry/matrix.js';
import { rectPrimitive } from '../geometry/primitive.js';
import {
  areaOf,
  contains,
  hasArea,
  heightOf,
  inflate,
  intersect,
  type Rect,
  rect,
  rectAt,
  roundOut,
  transformRect,
  widthOf,
} from '../geometry/rect.js';
import { STRETCHED, windowToViewport } from '../geometry/viewport.js';
import { createGroup, createRectClip, createShape } from '../scene/build.js';
import { inkBounds } from '../scene/ink.js';
import type { Scene, SceneNode } from '../scene/nodes.js';
import { resolveNonScalingPens } from '../scene/non-scaling.js';
import { layOut } from './layout.js';
import { type Selected, select, sizeError } from './selection.js';
import type { Framing, Region } from './settings.js';

/** A scene placed on the output. Like the scene, it is plain data. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  /** The output's pixels. It starts at the origin unless a region was asked for. */
  readonly box: Rect;
  /** Draws in the space of `box`. */
  readonly root: SceneNode;
}

/** Device coordinates, sixteen times as fine in `supersample`, must fit the scan converters' 32 bits. */
const LONGEST_SIDE = 2 ** 24;

/** `ink` is what to crop to, where several scenes must be framed alike. */
export function frameScene(
  document: Scene,
  framing: Framing,
  limits: Limits,
  ink = framing.keepPage ? undefined : inkOf(document, framing, limits),
): Frame {
  const selected = select(document, framing.id, framing.keepPage);
  const { scene, element } = selected;
  const upright = ink && !framing.keepPage ? croppedWindow(selected, ink, framing) : naturalWindow(selected);
  const turn = rotation(framing.rotate ?? 0);
  const window = transformRect(turn, upright);
  const { canvas, viewport, padding } = layOut(widthOf(window), heightOf(window), framing);
  const box = framing.region ? regionOf(canvas, framing.region) : canvas;
  if (areaOf(box) > limits.outputPixels) {
    throw limitError('outputPixels', limits, `${widthOf(box)} x ${heightOf(box)} is ${areaOf(box)}`);
  }
  if (!(Math.max(canvas.right, canvas.bottom) <= LONGEST_SIDE)) {
    throw new ScanvertError(
      'invalid-size',
      `the output would be ${canvas.right} x ${canvas.bottom} pixels; a side can be ${LONGEST_SIDE} at most`,
    );
  }

  // Whole pixels have not quite the drawing's shape. It is stretched by that fraction, so that a full page stays opaque.
  const transform = multiply(windowToViewport(window, viewport, STRETCHED), turn);
  let drawing = createGroup([nodeAt(transform, selected, limits)], { transform, isolated: true });
  if (padding > 0) {
    drawing = createGroup([drawing], { clip: createRectClip(intersect(viewport, inflate(canvas, -padding))) });
  }
  // As in CSS, the document's own background reaches under the padding.
  const page = inflate(viewport, padding);
  const children: SceneNode[] = [drawing];
  if (scene.background && !element) {
    const fill = { paint: { kind: 'solid', color: scene.background }, opacity: 1, rule: 'nonzero' } as const;
    children.unshift(createShape(rectPrimitive(inflate(page, 2)), { fill }));
  }
  const isLetterboxed = !contains(page, canvas);
  const root = createGroup(children, { clip: isLetterboxed ? createRectClip(sidesInside(page, canvas)) : undefined });
  return { width: widthOf(box), height: heightOf(box), box, root };
}

/** The bounds of what is drawn, if the framing crops to them. */
export function inkOf(document: Scene, { id, trim, zoom = 1 }: Framing, limits: Limits): Rect | undefined {
  if (id === undefined && !trim) return undefined;
  const selected = select(document, id);
  if (!selected.element && !trim) return undefined;
  const node = nodeAt(scaling(zoom), selected, limits);
  return inkBounds(node, node.transform, new Budget(limits));
}

function nodeAt(toOutput: Matrix, { scene, element = scene.root }: Selected, limits: Limits): SceneNode {
  return scene.hasNonScalingPens ? resolveNonScalingPens(element, toOutput, new Budget(limits)) : element;
}

function naturalWindow(selected: Selected): Rect {
  const { width, height } = selected.scene;
  if (width > 0 && height > 0) return rect(0, 0, width, height);
  throw sizeError(selected, `the document's size is ${width} x ${height}, so there is no image to make`);
}

function croppedWindow(selected: Selected, ink: Rect, framing: Framing): Rect {
  const { id, width, height, zoom = 1 } = framing;
  if (!hasArea(ink)) {
    const what = id === undefined ? 'the document' : `the element with the id ${quote(id)}`;
    throw sizeError(selected, `${what} draws nothing, so it has no bounds to crop to`);
  }
  if (width !== undefined || height !== undefined) return ink;
  // At the document's own scale, the crop keeps the pixels that the whole image would have.
  const pixels = roundOut(transformRect(scaling(zoom), ink));
  return hasArea(pixels) ? transformRect(scaling(1 / zoom), pixels) : ink;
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
