// Backgrounds, from their layers.
import { usedColor } from '../../css/values/color.js';
import { type RoundedRect, roundedPrimitive } from '../../geometry/rounded-rect.js';
import { createGroup } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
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
  let text: SceneNode | undefined;
  const within = (clip: Layer['clip'], paint: (shape: RoundedRect) => readonly SceneNode[]): readonly SceneNode[] => {
    const nodes = paint(shown[clip === 'text' || clip === 'no-clip' ? 'border-box' : clip]);
    if (clip !== 'text') return nodes;
    text ??= createGroup(glyphs);
    return clippedBy(nodes, text);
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
