// The CSS filter functions. They compute in sRGB, and have no region that would cut them off.
import { EVERYWHERE, inflate, type Rect, translateRect, union } from '../../geometry/rect.js';
import type { Filter } from '../../scene/filter.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { Style } from '../css/style.js';
import { usedColor } from '../values/color.js';
import type { Adjustment, FilterFunction } from '../values/filter.js';
import { fading, hueRotation, levels, saturation, sepia } from './color-matrices.js';
import { Graph, SOURCE } from './graph.js';

const DEVIATIONS_REACHED = 3;

const MATRICES: Readonly<Record<Adjustment, (amount: number) => number[]>> = {
  brightness: (amount) => levels(amount, 0),
  contrast: (amount) => levels(amount, (1 - amount) / 2),
  grayscale: (amount) => saturation(1 - Math.min(amount, 1)),
  'hue-rotate': hueRotation,
  invert: (amount) => levels(1 - 2 * Math.min(amount, 1), Math.min(amount, 1)),
  opacity: (amount) => fading(Math.min(amount, 1)),
  saturate: saturation,
  sepia: (amount) => sepia(Math.min(amount, 1)),
};

/** `bounds` are those of what the function is applied to. */
export function functionFilter(
  item: Exclude<FilterFunction, { name: 'url' }>,
  bounds: Rect,
  style: Style,
): Filter<SceneNode> {
  const graph = new Graph(EVERYWHERE);
  const { steps } = graph;
  if ('amount' in item) {
    graph.add({ operation: { kind: 'color-matrix', values: MATRICES[item.name](item.amount) }, inputs: [SOURCE] });
    return { region: bounds, steps };
  }
  const deviation = { x: item.deviation, y: item.deviation };
  const blurred = inflate(bounds, item.deviation * DEVIATIONS_REACHED);
  if (item.name === 'blur') {
    graph.add({ operation: { kind: 'blur', deviation }, inputs: [SOURCE] });
    return { region: blurred, steps };
  }
  graph.add(graph.dropShadow(SOURCE, deviation, { x: item.x, y: item.y }, usedColor(item.color, style)));
  return { region: union(bounds, translateRect(blurred, item.x, item.y)), steps };
}
