// Blocks one below the other.
import { insetsOf } from '../style/edges.js';
import { BOTTOM, LEFT, RIGHT, TOP } from '../style/properties.js';
import { type Box, isOutOfFlow } from '../tree/boxes.js';
import type { Content, Formatter, Laid, Part, Space } from './laid.js';
import { across, addBaselines, widest, withMargins } from './sizes.js';

export function collapseMargins(a: number, b: number): number {
  return Math.max(a, b, 0) + Math.min(a, b, 0);
}

export const flow: Formatter = {
  widths: ({ children }, layout) =>
    widest(children.filter((child) => !isOutOfFlow(child)).map((child) => withMargins(child, layout))),

  layOut(box, space, layout) {
    const inset = insetsOf(box.box, space.width);
    const isOpenBelow = !box.containsMargins && inset[BOTTOM] === 0 && space.height === undefined;
    const clamp = clampOf(box, space);
    const last = box.children.findLast((child) => !isOutOfFlow(child));
    const parts: Part[] = [];
    let baselines: Content['baselines'];
    let isOpenAbove = !box.containsMargins && inset[TOP] === 0;
    let [y, pending, escapedAbove, lineCount] = [0, 0, 0, 0];
    for (const child of box.children) {
      if (isOutOfFlow(child)) {
        const shareX = Number(box.style.direction === 'rtl');
        parts.push({ positioned: child, x: shareX * space.width, y: isOpenAbove ? 0 : y + pending, shareX, shareY: 0 });
        continue;
      }
      if (clamp && lineCount >= clamp.lines) break;
      const rest = clamp && { lines: clamp.lines - lineCount, isFollowed: clamp.isFollowed || child !== last };
      const laid = layout.layOut(child, rest ? { ...space, clamp: rest } : space);
      pending = collapseMargins(pending, laid.margin[TOP]);
      parts.push({ laid, x: leftOf(laid, box, space), y: isOpenAbove ? 0 : y + pending });
      if (laid.height === 0 && !laid.content.baselines && !child.containsMargins) {
        pending = collapseMargins(pending, laid.margin[BOTTOM]);
        continue;
      }
      if (isOpenAbove) escapedAbove = pending;
      else y += pending;
      baselines = addBaselines(baselines, laid, y);
      y += laid.height;
      lineCount += laid.content.lineCount ?? 0;
      [pending, isOpenAbove] = [laid.margin[BOTTOM], false];
    }
    const margins = [escapedAbove, isOpenBelow ? pending : 0] as const;
    return { height: isOpenBelow ? y : Math.max(y + pending, 0), parts, baselines, margins, lineCount };
  },
};

function clampOf({ box }: Box, space: Space): Space['clamp'] {
  const clamps = box.lineClamp < Infinity && box.stacksLines && /^-webkit-|^flow-root/.test(box.display);
  return clamps ? { lines: box.lineClamp, isFollowed: false } : space.clamp;
}

/** Auto margins share what room is left. */
function leftOf({ box, width, margin }: Laid, parent: Box, space: Space): number {
  const room = space.width - width - across(margin);
  const [isLeftAuto, isRightAuto] = [LEFT, RIGHT].map((side) => box.box.margin[side] === 'auto' && room > 0);
  if (isLeftAuto || isRightAuto) return margin[LEFT] + (isLeftAuto ? room / (isRightAuto ? 2 : 1) : 0);
  const start = Number(parent.style.direction === 'rtl');
  return (
    margin[LEFT] + room * (room > 0 ? { none: start, left: 0, center: 0.5, right: 1 }[parent.box.blockAlign] : start)
  );
}
