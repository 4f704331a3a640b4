import type { Matrix } from '../../geometry/matrix.js';
import type { LazyBox } from '../boxes.js';
import type { Context } from '../context.js';
import type { Style } from '../css/style.js';
import type { XmlElement } from '../xml/tree.js';

/** An element that is being filtered. */
export interface Subject {
  readonly element: XmlElement;
  readonly style: Style;
  readonly context: Context;
  readonly box: LazyBox;
  /** From its user space to its parent's. */
  readonly transform: Matrix;
}
