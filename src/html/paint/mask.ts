// Masks of several layers, or of images, as CSS Masking composites them. They serve boxes and SVG elements alike.
import { rectPrimitive } from '../../geometry/primitive.js';
import { EVERYWHERE, hasArea, inflate, type Rect } from '../../geometry/rect.js';
import { boundsInParent, createGroup } from '../../scene/build.js';
import { combine } from '../../scene/compose.js';
import type { Mask, SceneNode } from '../../scene/nodes.js';
import type { ElementContext } from '../../svg/document/element-context.js';
import { Graph, imageDraft, type Operation } from '../../svg/filters/graph.js';
import { referencedMask } from '../../svg/paint/mask.js';
import { referenceBox } from '../../svg/space/transform.js';
import { type Layer, layersOf } from '../style/layers.js';
import type { Framed } from '../tree/boxes.js';
import { paintLayer } from './layers.js';
import { filled, type Outlines, squared } from './shapes.js';

/** Room for a filter to spread in, where a mask is not clipped to a box. */
const UNCLIPPED_MARGIN = 256;

const OPERATIONS: Readonly<Record<Layer['composite'], Operation>> = {
  add: { kind: 'merge' },
  subtract: { kind: 'composite', operator: 'out' },
  intersect: { kind: 'composite', operator: 'in' },
  exclude: { kind: 'composite', operator: 'xor' },
};

/** `origins` are the boxes that `mask-origin` names, and `clips` those of `mask-clip`. */
export function layeredMask(
  framed: Framed,
  content: SceneNode,
  context: ElementContext,
  origins: Outlines,
  clips: Outlines = origins,
): Mask {
  const { state } = context;
  const unclipped = squared(inflate(boundsInParent(content), UNCLIPPED_MARGIN));
  const maskOf = (layer: Layer): Mask => {
    const { image, mode, origin, clip } = layer;
    if (typeof image === 'object' && 'url' in image && image.url.startsWith('#')) {
      const box = (): Rect => origins['border-box'].area;
      // In a list, a broken reference is a transparent layer.
      return referencedMask(image.url, mode, framed.element, context, box) ?? alphaMask([]);
    }
    const shown = clip === 'no-clip' || clip === 'text' ? unclipped : clips[clip];
    const nodes = paintLayer(layer, origins[origin].area, shown, framed, state);
    return mode === 'luminance' ? { content: combine(nodes), channel: mode } : alphaMask(nodes);
  };
  const layers = layersOf(framed.box.mask);
  if (layers.length === 1) return maskOf(layers[0]);
  const images = layers.map((layer) => asAlpha(maskOf(layer)));
  // The lowest layer has nothing under it, and its operator does not count.
  if (layers.every(({ composite }, i) => i === 0 || composite === 'add')) return alphaMask(images);
  state.instances.include({ elements: 2 * layers.length, depth: 0 });
  const graph = new Graph(EVERYWHERE);
  images
    .map((image) => graph.add(imageDraft(image)))
    .reduce((below, above, i) => graph.add({ operation: OPERATIONS[layers[i].composite], inputs: [below, above] }));
  return alphaMask([createGroup([], { filters: [{ steps: graph.steps }] })]);
}

/** An SVG element has no CSS boxes. As in Chromium, images are placed in its fill box, and reach to its stroke box. */
export function shapeMask(framed: Framed, content: SceneNode, context: ElementContext): Mask {
  const [fill, stroke, view] = (['fill', 'stroke', 'view'] as const).map((kind) =>
    squared(referenceBox(kind, content, context)),
  );
  const boxes = { 'content-box': fill, 'padding-box': fill, 'stroke-box': stroke, 'view-box': view };
  return layeredMask(framed, content, context, { ...boxes, 'border-box': fill }, { ...boxes, 'border-box': stroke });
}

function alphaMask(nodes: readonly SceneNode[]): Mask {
  return { content: combine(nodes), channel: 'alpha' };
}

/** A node whose alpha is the value of the mask. */
function asAlpha(mask: Mask): SceneNode {
  const bounds = boundsInParent(mask.content);
  if (mask.channel === 'alpha' || !hasArea(bounds)) return mask.content;
  // The sheet is larger than the mask, so that its own edges take nothing away.
  const margin = Math.max(bounds.right - bounds.left, bounds.bottom - bounds.top);
  return createGroup([filled(rectPrimitive(inflate(bounds, margin)))], { mask });
}
