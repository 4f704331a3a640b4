import type { Style } from '../../css/style.js';
import type { Rect } from '../../geometry/rect.js';
import type { Mask, SceneNode } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';

/** What SVG borrows from the code for HTML. */
export interface CssBoxes {
  /** The root's content within its border, padding and round corners. */
  frameRoot(content: SceneNode, viewport: Rect): SceneNode;
  /** The drawing over the root's background images. */
  withBackdrop(drawing: SceneNode, page: Rect): SceneNode;
  /** A mask of images, for an element with this bounding box that paints as far as `reach`. */
  maskOf(element: XmlElement, style: Style, box: Rect, reach: Rect): Mask;
}
