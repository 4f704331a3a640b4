// Blocks one below the other.
import { insetsOf } from '../style/edges.js';
import { BOTTOM, LEFT, RIGHT, TOP } from '../style/properties.js';
import { type Box, isOutOfFlow } from '../tree/boxes.js';
import type { BoxFragment, Collapsed, Content, Formatter, Part, Space } from './fragments.js';
import { across, addBaselines, clamp, UNBOUNDED, widest, withMargins } from './sizes.js';

const NO_MARGIN: Collapsed = { most: 0, least: 0 };

function joined(a: Collapsed, b: Collapsed): Collapsed {
  return { most: Math.max(a.most, b.most), least: Math.min(a.least, b.least) };
}

function heightOf({ most, least }: Collapsed): number {
  return most + least;
}

/** A box's own margin, with those that reach it from inside. */
function marginAt({ margin, content }: BoxFragment, side: number): Collapsed {
  return joined({ most: margin[side], least: margin[side] }, content.margins?.[side === TOP ? 0 : 1] ?? NO_MARGIN);
}

export const flow: Formatter = {
  widths: ({ children }, layout) =>
    widest(children.filter((child) => !isOutOfFlow(child)).map((child) => withMargins(child, layout))),

  layOut(box, space, layout) {
    const inset = insetsOf(box.box, space.width);
    const isOpenBelow = !box.containsMargins && inset[BOTTOM] === 0 && space.height === undefined;
    const lineClamp = lineClampOf(box, space);
    const last = box.children.findLast((child) => !isOutOfFlow(child));
    const parts: Part[] = [];
    let baselines: Content['baselines'];
    let isOpenAbove = !box.containsMargins && inset[TOP] === 0;
    let [pending, escapedAbove] = [NO_MARGIN, NO_MARGIN];
    let [y, lineCount] = [0, 0];
    for (const child of box.children) {
      if (isOutOfFlow(child)) {
        const anchorX = Number(box.style.direction === 'rtl');
        parts.push({
          positioned: child,
          x: anchorX * space.width,
          y: isOpenAbove ? 0 : y + heightOf(pending),
          anchorX,
          anchorY: 0,
        });
        continue;
      }
      if (lineClamp && lineCount >= lineClamp.lines) break;
      const rest = lineClamp && {
        lines: lineClamp.lines - lineCount,
        isFollowed: lineClamp.isFollowed || child !== last,
      };
      const fragment = layout.layOut(child, rest ? { ...space, lineClamp: rest } : space);
      pending = joined(pending, marginAt(fragment, TOP));
      parts.push({ fragment, x: leftOf(fragment, box, space), y: isOpenAbove ? 0 : y + heightOf(pending) });
      if (fragment.height === 0 && !fragment.content.baselines && !child.containsMargins) {
        pending = joined(pending, marginAt(fragment, BOTTOM));
        continue;
      }
      if (isOpenAbove) escapedAbove = pending;
      else y += heightOf(pending);
      baselines = addBaselines(baselines, fragment, y);
      y += fragment.height;
      lineCount += fragment.content.lineCount ?? 0;
      [pending, isOpenAbove] = [marginAt(fragment, BOTTOM), false];
    }
    // The last margin is lost in a box that a bound keeps from ending where its content does.
    const escapesBelow = isOpenBelow && clamp(y, space.heights ?? UNBOUNDED) === y;
    const margins = [escapedAbove, escapesBelow ? pending : NO_MARGIN] as const;
    return { height: Math.max(isOpenBelow ? y : y + heightOf(pending), 0), parts, baselines, margins, lineCount };
  },
};

function lineClampOf({ box }: Box, space: Space): Space['lineClamp'] {
  const clamps = box.lineClamp < Infinity && box.stacksLines && /^-webkit-|^flow-root/.test(box.display);
  return clamps ? { lines: box.lineClamp, isFollowed: false } : space.lineClamp;
}

/** Auto margins share what room is left. */
function leftOf({ box, width, margin }: BoxFragment, parent: Box, space: Space): number {
  const room = space.width - width - across(margin);
  const [isLeftAuto, isRightAuto] = [LEFT, RIGHT].map((side) => box.box.margin[side] === 'auto' && room > 0);
  if (isLeftAuto || isRightAuto) return margin[LEFT] + (isLeftAuto ? room / (isRightAuto ? 2 : 1) : 0);
  const start = Number(parent.style.direction === 'rtl');
  return (
    margin[LEFT] + room * (room > 0 ? { none: start, left: 0, center: 0.5, right: 1 }[parent.box.blockAlign] : start)
  );
}
