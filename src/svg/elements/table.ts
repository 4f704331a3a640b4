import type { ElementReader } from '../document/element-context.js';
import { group, svg, switchElement } from './containers.js';
import { circle, ellipse, line, path, polygon, polyline, rect } from './geometry.js';
import { use } from './use.js';

/** The elements that are drawn where they stand. Those of `features.ts` join them for a document that has them. */
export const ELEMENTS: ReadonlyMap<string, ElementReader> = new Map([
  ['a', group],
  ['circle', circle],
  ['ellipse', ellipse],
  ['g', group],
  ['line', line],
  ['path', path],
  ['polygon', polygon],
  ['polyline', polyline],
  ['rect', rect],
  ['svg', svg],
  ['switch', switchElement],
  ['symbol', svg],
  ['use', use],
]);

/** Elements that are not meant to be drawn where they stand, so that skipping them is no loss. */
export const UNRENDERED_ELEMENTS: ReadonlySet<string> = new Set([
  ...['defs', 'clipPath', 'filter', 'linearGradient', 'marker', 'mask', 'pattern', 'radialGradient', 'stop'],
  ...['desc', 'metadata', 'title', 'style', 'link', 'meta', 'script', 'view', 'cursor', 'color-profile'],
  // SVG fonts are reported where text asks for one.
  ...['font', 'font-face'],
  ...['animate', 'animateColor', 'animateMotion', 'animateTransform', 'discard', 'mpath', 'set'],
]);
