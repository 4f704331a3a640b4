import type { Style } from '../../css/style.js';
import { isInvertible } from '../../geometry/matrix.js';
import { EVERYWHERE, type Rect, rect } from '../../geometry/rect.js';
import { createGroup, createPicture } from '../../scene/build.js';
import { place } from '../../scene/compose.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';
import type { DocumentState } from '../document/state.js';
import { fitViewport, readAspectRatio, showIn } from '../space/viewport.js';
import type { Image } from './sources.js';

/** Shows an image in `area`, as the element's `preserveAspectRatio` says. Its bounding box is the whole area. */
export function fitImage(
  image: Image,
  area: Rect,
  element: XmlElement,
  style: Style,
  state: DocumentState,
): SceneNode | undefined {
  const aspect = readAspectRatio(element, state);
  const viewport = fitViewport(area, rect(0, 0, image.width, image.height), aspect);
  if (!viewport || !isInvertible(viewport.transform)) return undefined;
  if ('node' in image) image.account(element);
  const content = 'node' in image ? image.node : createPicture(image, { pixelated: style.imageRendering !== 'smooth' });
  const mayBeCut = aspect.scale === 'slice' || style.clip !== EVERYWHERE;
  const shown = mayBeCut ? showIn(viewport, content, style) : place(content, viewport.transform);
  return createGroup(shown ? [shown] : [], { box: area });
}
