// Backgrounds and masks, from their layers.
import { usedColor } from '../../css/values/color.js';
import { type RoundedRect, roundedPrimitive } from '../../geometry/rounded-rect.js';
import { createGroup } from '../../scene/build.js';
import { combine } from '../../scene/compose.js';
import type { Mask, SceneNode } from '../../scene/nodes.js';
import type { DocumentState } from '../../svg/document/state.js';
import { type Layer, layersOf } from '../style/layers.js';
import type { Framed } from '../tree/boxes.js';
import { paintLayer } from './layers.js';
import { clippedBy, filled, type Outlines } from './shapes.js';

export function hasImages({ image }: Framed['box']['background']): boolean {
  return image.some((each) => each !== 'none');
}

export function clipsToText({ box }: Framed): boolean {
  return box.background.clip.includes('text');
}

/** Images are placed in `outlines` and painted in `shown`. `glyphs` are the outlines of the text inside the box. */
export function paintBackground(
  framed: Framed,
  outlines: Outlines,
  shown: Outlines,
  glyphs: readonly SceneNode[],
  state: DocumentState,
): SceneNode[] {
  const { style, box } = framed;
  const within = (clip: Layer['clip'], paint: (shape: RoundedRect) => readonly SceneNode[]): readonly SceneNode[] => {
    const nodes = paint(shown[clip === 'text' || clip === 'no-clip' ? 'border-box' : clip]);
    return clip === 'text' ? clippedBy(nodes, createGroup(glyphs)) : nodes;
  };
  const color = usedColor(style.backgroundColor, style);
  const { image, clip } = box.background;
  const bottomClip = clip[(image.length - 1) % clip.length];
  const nodes = color.a > 0 ? [...within(bottomClip, (shape) => [filled(roundedPrimitive(shape), color)])] : [];
  if (!hasImages(box.background)) return nodes;
  const layers = layersOf(box.background);
  for (const layer of layers) {
    const painted = within(layer.clip, (shape) => paintLayer(layer, outlines[layer.origin].area, shape, framed, state));
    nodes.push(...(layer.blend === 'normal' ? painted : [createGroup(painted, { blend: layer.blend })]));
  }
  return layers.some(({ blend }) => blend !== 'normal') ? [createGroup(nodes, { isolated: true })] : nodes;
}

/** The layers add up. `shownBy` gives where one is painted. */
export function imageMask(
  framed: Framed,
  outlines: Outlines,
  shownBy: (layer: Layer) => RoundedRect,
  state: DocumentState,
): Mask {
  const layers = layersOf(framed.box.mask);
  const nodes = layers.flatMap((layer) =>
    paintLayer(layer, outlines[layer.origin].area, shownBy(layer), framed, state),
  );
  const byLuminance = layers.filter(({ mode }) => mode === 'luminance').length;
  if (byLuminance > 0 && layers.length > 1)
    state.warn('unsupported-feature', 'luminance is not drawn in a mask of several layers', framed.element);
  return { content: combine(nodes), channel: byLuminance === layers.length ? 'luminance' : 'alpha' };
}
