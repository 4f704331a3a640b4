// The shadows of text and of boxes: a copy of the shapes in one colour, moved and blurred.
import { COST } from '../../base/costs.js';
import type { Style } from '../../css/style.js';
import { usedColor } from '../../css/values/color.js';
import { translation } from '../../geometry/matrix.js';
import { EVERYWHERE } from '../../geometry/rect.js';
import { createGroup, createShape } from '../../scene/build.js';
import type { SceneNode, Shape } from '../../scene/nodes.js';
import type { Color } from '../../scene/paint.js';
import type { ElementContext } from '../document/element-context.js';
import { Graph, SOURCE } from '../filters/graph.js';

/** `blur` is the radius of CSS, which is twice the standard deviation. */
export function blurred(nodes: readonly SceneNode[], blur: number): readonly SceneNode[] {
  if (blur === 0) return nodes;
  const graph = new Graph(EVERYWHERE);
  graph.add({ operation: { kind: 'blur', deviation: { x: blur / 2, y: blur / 2 } }, inputs: [SOURCE] });
  return [createGroup(nodes, { filters: [{ steps: graph.steps }] })];
}

/** The shape with its fill and stroke in one colour, however they were painted. */
export function silhouetteOf({ primitive, fill, stroke, transform }: Shape, color: Color): Shape {
  const ink = { paint: { kind: 'solid', color }, opacity: 1 } as const;
  return createShape(primitive, {
    fill: fill && { ...fill, ...ink },
    stroke: stroke && { ...stroke, ...ink },
    transform,
  });
}

/** A glyph with colours of its own casts the shadow of all that it covers. */
function tinted(pictures: readonly SceneNode[], { r, g, b, a }: Color): SceneNode {
  const graph = new Graph(EVERYWHERE);
  const values = [0, 0, 0, 0, r, 0, 0, 0, 0, g, 0, 0, 0, 0, b, 0, 0, 0, a, 0];
  graph.add({ operation: { kind: 'color-matrix', values }, inputs: [SOURCE] });
  return createGroup(pictures, { filters: [{ steps: graph.steps }] });
}

/** The nodes of some text, with what `text-shadow` puts beneath them. */
export function withTextShadows(
  nodes: readonly SceneNode[],
  style: Style,
  { state, clipping }: ElementContext,
): readonly SceneNode[] {
  const { textShadow } = style;
  if (textShadow.length === 0 || nodes.length === 0 || clipping) return nodes;
  const shapes = nodes.filter((node) => node.kind === 'shape');
  const pictures = nodes.filter((node) => node.kind !== 'shape');
  const glyphs = shapes.reduce(
    (count, { primitive }) => count + (primitive.kind === 'glyphs' ? primitive.glyphs.length : 0),
    0,
  );
  state.budget.spend(textShadow.length * (nodes.length * COST.shadow + glyphs * COST.shadowGlyph));
  const shadows = textShadow.map(({ x, y, blur, color: value }) => {
    const color = usedColor(value, style);
    const copies = [
      ...shapes.map((shape) => silhouetteOf(shape, color)),
      ...(pictures.length > 0 ? [tinted(pictures, color)] : []),
    ];
    return createGroup(blurred(copies, blur), { transform: translation(x, y) });
  });
  return [...shadows, ...nodes];
}
