// From laid-out boxes to scene nodes. Like a browser, this puts edges and baselines on whole CSS pixels.
import { contains, type Rect, rect } from '../geometry/rect.js';
import { boundsOfAll, createGroup, createRectClip } from '../scene/build.js';
import type { SceneNode } from '../scene/nodes.js';
import type { Typesetter } from '../text/typesetter.js';
import { LEFT } from './box-style.js';
import type { Laid } from './boxes.js';
import { insideOf, paintFrame, snapped } from './frame.js';
import { paintLine } from './paint-line.js';
import { bordersOf, contentTop, hidesOverflow } from './sizes.js';

/** (x, y) is the corner of its border box in the space of the `foreignObject`. */
export function paintBox(laid: Laid, x: number, y: number, typesetter: Typesetter): readonly SceneNode[] {
  const { box, width, height, inset, content } = laid;
  const area = rect(x, y, x + width, y + height);
  const [left, top] = [x + inset[LEFT], y + contentTop(laid)];
  const inner = content.parts.flatMap((part) =>
    'laid' in part
      ? paintBox(part.laid, left + part.x, top + part.y, typesetter)
      : paintLine(part.pieces, left, top + part.baseline, typesetter),
  );
  const shown = hidesOverflow(box) ? clipped(inner, insideOf(snapped(area), bordersOf(box.box))) : inner;
  const nodes = [...paintFrame(box, area), ...shown];
  const { opacity } = box.style;
  return opacity < 1 ? [createGroup(nodes, { opacity })] : nodes;
}

export function clipped(nodes: readonly SceneNode[], area: Rect): readonly SceneNode[] {
  return contains(area, boundsOfAll(nodes)) ? nodes : [createGroup(nodes, { clip: createRectClip(area) })];
}
