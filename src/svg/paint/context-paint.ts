// `context-fill` and `context-stroke`. Content is lowered with stand-ins, so that it can be shared, and whoever
// places it puts its own paints in their stead.

import type { Style } from '../../css/style.js';
import { invert, type Matrix } from '../../geometry/matrix.js';
import { createShape } from '../../scene/build.js';
import type { Paint, SceneNode } from '../../scene/nodes.js';
import { rewriteShapes, transformPaint } from '../../scene/rewrite.js';
import type { XmlElement } from '../../xml/tree.js';
import type { ElementContext } from '../document/element-context.js';
import type { LazyBox } from '../space/boxes.js';
import { CONTEXT_FILL, CONTEXT_STROKE, paintOf } from './painting.js';

/** `content` is in the user space of the context element, whose box and space its gradients and patterns keep. */
export function withContextPaint(
  content: SceneNode,
  element: XmlElement,
  style: Style,
  context: ElementContext,
  box: LazyBox,
): SceneNode {
  if (!context.state.usesContextPaint) return content;
  const replace = <T extends { readonly paint: Paint }>(painted: T | undefined, toContext: Matrix): T | undefined => {
    if (painted?.paint !== CONTEXT_FILL && painted?.paint !== CONTEXT_STROKE) return painted;
    const paint = paintOf(painted.paint === CONTEXT_FILL ? style.fill : style.stroke, element, style, context, box);
    const fromContext = invert(toContext);
    return paint && fromContext && { ...painted, paint: transformPaint(fromContext, paint) };
  };
  return rewriteShapes(content, context.state.budget, (shape, toContext) => {
    const fill = replace(shape.fill, toContext);
    const stroke = replace(shape.stroke, toContext);
    return fill === shape.fill && stroke === shape.stroke
      ? shape
      : createShape(shape.primitive, { ...shape, fill, stroke });
  });
}
