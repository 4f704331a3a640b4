import type { Style } from '../../css/style.js';
import type { Rect } from '../../geometry/rect.js';
import type { Mask, SceneNode } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';

/** What SVG borrows from the code for HTML. */
export interface CssBoxes<Context> {
  /** The root's content within its border, padding and round corners. */
  frameRoot(content: SceneNode, viewport: Rect): SceneNode;
  /** The drawing over the root's background images. */
  withBackdrop(drawing: SceneNode, page: Rect): SceneNode;
  /** A mask of images or of several layers, for an element with this content. */
  maskOf(element: XmlElement, style: Style, context: Context, content: SceneNode): Mask;
}
