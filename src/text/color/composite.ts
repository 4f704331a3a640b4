import { BLEND_MODES, type BlendMode } from '../../scene/blend.js';
import { createGroup } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';

type Nodes = readonly SceneNode[];
type Operator = (source: Nodes, backdrop: Nodes) => Nodes;

function within(nodes: Nodes, mask: Nodes): Nodes {
  return [createGroup(nodes, { mask: { content: createGroup(mask), channel: 'alpha' } })];
}

function blended(blend: BlendMode): Operator {
  return (source, backdrop) => [createGroup([...backdrop, createGroup(source, { blend })], { isolated: true })];
}

/** COLR lists the blend modes as CSS does, except that addition comes first and multiplication later. */
const BLENDS: readonly BlendMode[] = [
  'plus-lighter',
  ...BLEND_MODES.slice(BLEND_MODES.indexOf('screen'), BLEND_MODES.indexOf('hue')),
  'multiply',
  ...BLEND_MODES.slice(BLEND_MODES.indexOf('hue'), BLEND_MODES.indexOf('plus-lighter')),
];

export const SOURCE_OVER = 3;

/** By COLR's number for each. The scene cannot express those that need one minus an alpha as a mask. */
const OPERATORS: readonly (Operator | undefined)[] = [
  () => [],
  (source) => source,
  (_, backdrop) => backdrop,
  (source, backdrop) => [...backdrop, ...source],
  (source, backdrop) => [...source, ...backdrop],
  (source, backdrop) => within(source, backdrop),
  (source, backdrop) => within(backdrop, source),
  undefined,
  undefined,
  (source, backdrop) => [...backdrop, ...within(source, backdrop)],
  (source, backdrop) => [...source, ...within(backdrop, source)],
  undefined,
  ...BLENDS.map(blended),
];

/** The result of a Porter–Duff or blend mode, or undefined if it is not supported. */
export function composite(mode: number, source: Nodes, backdrop: Nodes): Nodes | undefined {
  return OPERATORS[mode]?.(source, backdrop);
}
