import type { Style } from '../../css/style.js';
import type { Matrix } from '../../geometry/matrix.js';
import type { Rect } from '../../geometry/rect.js';
import type { XmlElement } from '../../xml/tree.js';
import type { ElementContext } from './element-context.js';

/** An element that is being filtered. */
export interface Subject {
  readonly element: XmlElement;
  readonly style: Style;
  readonly context: ElementContext;
  /** Its object bounding box. */
  readonly box: () => Rect;
  /** From its user space to its parent's. */
  readonly transform: Matrix;
}
