import type { Paint, SceneNode } from '../../scene/nodes.js';
import { type Color, linearToSrgb, srgbToLinear } from '../../scene/paint.js';

function mapChannels({ r, g, b, a }: Color, map: (value: number) => number): Color {
  return { r: map(r), g: map(g), b: map(b), a };
}

/** An sRGB colour in the space that a step computes in. */
export function toWorkingSpace(color: Color, linear: boolean): Color {
  return linear ? mapChannels(color, srgbToLinear) : color;
}

export function fromWorkingSpace(color: Color, linear: boolean): Color {
  return linear ? mapChannels(color, linearToSrgb) : color;
}

export function isBlack(color: Color | undefined): boolean {
  return color !== undefined && color.r + color.g + color.b === 0;
}

/** The opaque colour that all of these have, whatever their alphas. */
export function sharedTint(colors: readonly (Color | undefined)[]): Color | undefined {
  const first = colors[0];
  const shared = first && colors.every((color) => color?.r === first.r && color.g === first.g && color.b === first.b);
  return shared ? { r: first.r, g: first.g, b: first.b, a: 1 } : undefined;
}

function colorOf(paint: Paint): Color | undefined {
  return paint.kind === 'solid' ? paint.color : undefined;
}

/** Looking further would seldom find one colour, and nested filters would look again and again. */
const MOST_NODES_INSPECTED = 64;

/** The colour of a node that paints in only one. */
export function tintOf(root: SceneNode): Color | undefined {
  const colors: (Color | undefined)[] = [];
  const nodes = [root];
  for (const node of nodes) {
    if (node.kind === 'picture') return undefined;
    if (node.kind === 'group') {
      const tooMany = nodes.length + node.children.length > MOST_NODES_INSPECTED;
      if (tooMany || node.filters.length > 0 || node.blend !== 'normal') return undefined;
      nodes.push(...node.children);
      continue;
    }
    if (node.fill) colors.push(colorOf(node.fill.paint));
    if (node.stroke) colors.push(colorOf(node.stroke.paint));
  }
  return sharedTint(colors);
}
