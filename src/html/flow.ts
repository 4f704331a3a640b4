// Blocks one below the other.
import { BOTTOM, LEFT, RIGHT, TOP } from './box-style.js';
import type { Box, Content, Formatter, Laid, Part, Space } from './boxes.js';
import { across, addBaselines, insetsOf, widest, withMargins } from './sizes.js';

export function collapseMargins(a: number, b: number): number {
  return Math.max(a, b, 0) + Math.min(a, b, 0);
}

export const flow: Formatter = {
  widths: ({ children }, layout) => widest(children.map((child) => withMargins(child, layout))),

  layOut(box, space, layout) {
    const inset = insetsOf(box.box, space.width);
    const isOpenAbove = !box.containsMargins && inset[TOP] === 0;
    const isOpenBelow = !box.containsMargins && inset[BOTTOM] === 0 && space.height === undefined;
    const parts: Part[] = [];
    let baselines: Content['baselines'];
    let [y, pending, escapedAbove] = [0, 0, 0];
    for (const child of box.children) {
      const laid = layout.layOut(child, space);
      pending = collapseMargins(pending, laid.margin[TOP]);
      if (laid.height === 0 && laid.content.parts.length === 0) {
        pending = collapseMargins(pending, laid.margin[BOTTOM]);
        continue;
      }
      if (isOpenAbove && parts.length === 0) escapedAbove = pending;
      else y += pending;
      parts.push({ laid, x: leftOf(laid, box, space), y });
      baselines = addBaselines(baselines, laid, y);
      y += laid.height;
      pending = laid.margin[BOTTOM];
    }
    return {
      height: isOpenBelow ? y : y + pending,
      parts,
      baselines,
      margins: [escapedAbove, isOpenBelow ? pending : 0],
    };
  },
};

/** Auto margins share what room is left. */
function leftOf({ box, width, margin }: Laid, parent: Box, space: Space): number {
  const room = space.width - width - across(margin);
  const [isLeftAuto, isRightAuto] = [LEFT, RIGHT].map((side) => box.box.margin[side] === 'auto' && room > 0);
  if (isLeftAuto) return isRightAuto ? room / 2 : room;
  return margin[LEFT] + (parent.style.direction === 'rtl' && !isRightAuto ? room : 0);
}
