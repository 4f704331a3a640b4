// Draws scene nodes directly, for tests of the layers below the reader.
import { Budget } from '../../src/base/budget.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { frameScene } from '../../src/render/frame.js';
import { bandsOf, blankImage, finishImage, placeBand, renderBands } from '../../src/render/render.js';
import { createGroup, createShape, OPAQUE_FILL } from '../../src/scene/build.js';
import { probe } from './probe.js';

export function drawNodes(nodes, size, options = {}, budget = new Budget()) {
  const scene = { width: size, height: size, viewBox: undefined, background: undefined, root: createGroup(nodes) };
  const frame = frameScene(scene, options, DEFAULT_LIMITS);
  const image = blankImage(frame);
  renderBands(frame, bandsOf(frame), options, budget, (band) => placeBand(frame, image, band));
  return probe(finishImage(frame, image, options));
}

export function filled(primitive, { rule = 'nonzero', ...settings } = {}) {
  return createShape(primitive, { fill: { ...OPAQUE_FILL, rule }, ...settings });
}

export function stroked(primitive, pen, { opacity = 1, ...settings } = {}) {
  const stroke = { paint: OPAQUE_FILL.paint, opacity, pen: { cap: 'butt', join: 'miter', miterLimit: 4, ...pen } };
  return createShape(primitive, { stroke, ...settings });
}

export const polygon = (points) => ({ kind: 'polygon', points: points.flatMap(({ x, y }) => [x, y]) });
export const polyline = (...points) => ({ kind: 'polyline', points });
export const line = (x1, y1, x2, y2) => ({ kind: 'line', x1, y1, x2, y2 });
export const circle = (cx, cy, r) => ({ kind: 'ellipse', cx, cy, rx: r, ry: r });
