// A box of vertical text. Its one child is laid out horizontally, and the painter turns it a quarter clockwise.
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { BOTTOM, TOP } from '../style/properties.js';
import type { Box } from '../tree/boxes.js';
import type { BoxFragment, Formatter, Layout, Part } from './fragments.js';
import { clamp, heightConstraintOf } from './sizes.js';

export function verticalIn(pageHeight: number): Formatter {
  /** Where the box's height is unknown, the lines are as long as they need to be, up to the height of the page. */
  const layOutTurned = (
    box: Box,
    height: number | undefined,
    width: number | undefined,
    layout: Layout,
  ): BoxFragment => {
    const [turned] = box.children;
    const room = Math.min(heightConstraintOf(box, undefined).most, pageHeight);
    const length = height ?? clamp(room, layout.widthsOf(turned));
    return layout.layOut(turned, { width: length, height: width }, { width: length, height: width });
  };
  return {
    widths(box, layout) {
      const { height } = layOutTurned(box, heightConstraintOf(box, undefined).given, undefined, layout);
      return { least: height, most: height };
    },
    layOut(box, space, layout) {
      const fragment = layOutTurned(box, space.height, space.width, layout);
      return {
        height: fragment.width,
        parts: [
          {
            fragment:
              box.box.writingMode === 'vertical-lr' ? fromBottom(fragment, layout.typesetter.meter.budget) : fragment,
            x: 0,
            y: 0,
          },
        ],
      };
    },
  };
}

/** The same with its lines and blocks stacked from the bottom up, which after the turn is from left to right. */
function fromBottom(fragment: BoxFragment, budget: Budget): BoxFragment {
  const { content, height, inset } = fragment;
  const room = height - inset[TOP] - inset[BOTTOM];
  const parts = content.parts.map((part): Part => {
    budget.spend(COST.placedChild);
    if ('fragment' in part)
      return { ...part, fragment: fromBottom(part.fragment, budget), y: room - part.y - part.fragment.height };
    if ('positioned' in part) return { ...part, y: room - part.y, anchorY: 1 - part.anchorY };
    budget.spend(part.clusters.length * COST.setCluster + part.fragments.length * COST.inlineFragment);
    const by = room - part.top - part.bottom;
    return {
      clusters: part.clusters.map((cluster) => ({ ...cluster, y: cluster.y + by })),
      fragments: part.fragments.map((fragment) => ({ ...fragment, baseline: fragment.baseline + by })),
      baseline: part.baseline + by,
      top: part.top + by,
      bottom: part.bottom + by,
    };
  });
  return { ...fragment, content: { ...content, parts } };
}
