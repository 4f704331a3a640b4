// The CSS filter functions. They compute in sRGB, and have no region that would cut them off.

import type { Style } from '../../css/style.js';
import { usedColor } from '../../css/values/color.js';
import type { Adjustment, FilterFunction } from '../../css/values/filter.js';
import { EVERYWHERE } from '../../geometry/rect.js';
import type { Filter } from '../../scene/filter.js';
import type { SceneNode } from '../../scene/nodes.js';
import { fading, hueRotation, levels, saturation, sepia } from './color-matrices.js';
import { Graph, SOURCE } from './graph.js';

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

export function functionFilter(item: Exclude<FilterFunction, { name: 'url' }>, style: Style): Filter<SceneNode> {
  const graph = new Graph(EVERYWHERE);
  if ('amount' in item) {
    graph.add({ operation: { kind: 'color-matrix', values: MATRICES[item.name](item.amount) }, inputs: [SOURCE] });
  } else {
    const deviation = { x: item.deviation, y: item.deviation };
    if (item.name === 'blur') graph.add({ operation: { kind: 'blur', deviation }, inputs: [SOURCE] });
    else graph.add(graph.dropShadow(SOURCE, deviation, { x: item.x, y: item.y }, usedColor(item.color, style)));
  }
  return { steps: graph.steps };
}
