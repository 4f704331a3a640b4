// Draws scene nodes directly, for tests of the layers below the reader.
import { Budget } from '../../src/base/budget.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { frameScene } from '../../src/render/frame.js';
import { Player } from '../../src/render/play.js';
import { record } from '../../src/render/record.js';
import { createGroup, createShape, OPAQUE_FILL } from '../../src/scene/build.js';
import { probe } from './probe.js';

export function drawNodes(nodes, size, options = {}, budget = new Budget()) {
  const scene = { width: size, height: size, viewBox: undefined, background: undefined, root: createGroup(nodes) };
  const frame = frameScene(scene, options, DEFAULT_LIMITS);
  return playAll(frame, record(frame, options, budget), budget);
}

export function playAll({ width, height, box: whole }, recording, budget = new Budget()) {
  const data = new Uint8ClampedArray(width * height * 4);
  const player = new Player(recording, budget);
  for (const index of recording.bands.keys()) {
    const { box, bytes } = player.draw(index);
    const rowBytes = (box.right - box.left) * 4;
    for (let y = box.top, at = 0; y < box.bottom; y++, at += rowBytes) {
      data.set(bytes.subarray(at, at + rowBytes), ((y - whole.top) * width + box.left - whole.left) * 4);
    }
  }
  player.close();
  return probe({ width, height, data });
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
