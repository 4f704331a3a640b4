import type { Style } from '../../css/style.js';
import { isInvertible } from '../../geometry/matrix.js';
import { EVERYWHERE, heightOf, type Rect, rect, widthOf } from '../../geometry/rect.js';
import { type AspectRatio, CENTRED, STRETCHED } from '../../geometry/viewport.js';
import { createGroup } from '../../scene/build.js';
import { place } from '../../scene/compose.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';
import type { Size } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import { fitViewport, readAspectRatio, showIn, type Viewport } from '../space/viewport.js';
import { concreteSize, type Image } from './image.js';

/**
 * Shows an image in `area`, as the element's `preserveAspectRatio` says. Where an `<image>` has the default, an SVG
 * is laid out in the area and fits itself to it. The bounding box is the whole area.
 */
export function fitImage(
  image: Image,
  area: Rect,
  element: XmlElement,
  style: Style,
  state: DocumentState,
): SceneNode | undefined {
  const aspect = readAspectRatio(element, state);
  const isDefault =
    aspect.scale === CENTRED.scale && aspect.alignX === CENTRED.alignX && aspect.alignY === CENTRED.alignY;
  const fitsItself = isDefault && element.name === 'image';
  const fitted = fit(image, fitsItself ? sizeOf(area) : concreteSize(image.natural, {}, sizeOf(area)), area, aspect);
  if (!fitted) return undefined;
  const { node, viewport } = fitted;
  const mayBeCut = aspect.scale === 'slice' || style.clip !== EVERYWHERE;
  const shown = mayBeCut ? showIn(viewport, node, style) : place(node, viewport.transform);
  return createGroup(shown ? [shown] : [], { box: area });
}

/** As CSS shows an image: it covers the area exactly. */
export function stretchImage(image: Image, area: Rect): SceneNode | undefined {
  const fitted = fit(image, sizeOf(area), area, STRETCHED);
  return fitted && place(fitted.node, fitted.viewport.transform);
}

function fit(
  image: Image,
  size: Size,
  area: Rect,
  aspect: AspectRatio,
): { node: SceneNode; viewport: Viewport } | undefined {
  const content = image.layOut(size);
  const viewport = content && fitViewport(area, rect(0, 0, content.width, content.height), aspect);
  return viewport && isInvertible(viewport.transform) ? { node: content.node, viewport } : undefined;
}

function sizeOf(area: Rect): Size {
  return { width: widthOf(area), height: heightOf(area) };
}
