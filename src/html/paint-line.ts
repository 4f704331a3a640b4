// Paints one line's placed text: the backgrounds of its spans, then decorations and glyphs.

import { usedColor } from '../css/values/color.js';
import { rect } from '../geometry/rect.js';
import { createGroup } from '../scene/build.js';
import type { SceneNode } from '../scene/nodes.js';
import { decorationOf } from '../svg/text/decorators.js';
import { decorationPath } from '../text/glyphs/decoration.js';
import { drawClusters } from '../text/glyphs/draw.js';
import type { Cluster } from '../text/shaping/paragraph.js';
import type { Typesetter } from '../text/typesetter.js';
import { BOTTOM, LEFT, RIGHT, TOP } from './box-style.js';
import type { InlineSpan, Piece } from './boxes.js';
import { filled, hasFrame, paintFrame } from './frame.js';
import { fontExtent, metricsOf, raiseOfSpan } from './line-box.js';
import { insetsOf } from './sizes.js';

/** The part of a line that one span's own text takes. */
interface Stretch {
  readonly clusters: Cluster[];
  left: number;
  right: number;
}

/** `x` is where the line's own coordinates start. */
export function paintLine(visual: readonly Piece[], x: number, baseline: number, typesetter: Typesetter): SceneNode[] {
  const stretches = new Map<InlineSpan, Stretch>();
  for (const { cluster } of visual) {
    const { span, atom } = cluster.run;
    cluster.x += x;
    cluster.y = Math.round(baseline - raiseOfSpan(span, typesetter));
    const stretch = stretches.get(span) ?? { clusters: [], left: cluster.x, right: 0 };
    stretches.set(span, stretch);
    stretch.right = cluster.x + cluster.advance + cluster.spacing;
    if (!atom) stretch.clusters.push(cluster);
  }
  const glyphs = [...stretches].flatMap(([span, { clusters }]) => paintGlyphs(span, clusters, typesetter));
  return paintBackgrounds(stretches, baseline, typesetter).concat(glyphs);
}

/** A span's background reaches over those inside it, and lies beneath theirs. */
function paintBackgrounds(
  stretches: ReadonlyMap<InlineSpan, Stretch>,
  baseline: number,
  typesetter: Typesetter,
): SceneNode[] {
  const framed = new Map<InlineSpan, Stretch>();
  for (const [innermost, stretch] of stretches) {
    for (let span = innermost; span.parent; span = span.parent) {
      if (!hasFrame(span)) continue;
      const { left, right } = framed.get(span) ?? stretch;
      framed.set(span, { ...stretch, left: Math.min(left, stretch.left), right: Math.max(right, stretch.right) });
    }
  }
  return [...framed]
    .sort(([a], [b]) => a.depth - b.depth)
    .flatMap(([span, { left, right }]) => {
      const { above, below } = fontExtent(metricsOf(span, typesetter), span.style.fontSize);
      const y = baseline - raiseOfSpan(span, typesetter);
      const inset = insetsOf(span.box, 0);
      return paintFrame(
        span,
        rect(left - inset[LEFT], y - above - inset[TOP], right + inset[RIGHT], y + below + inset[BOTTOM]),
      );
    });
}

function paintGlyphs(span: InlineSpan, clusters: readonly Cluster[], typesetter: Typesetter): SceneNode[] {
  const { style, decorators } = span;
  if (style.visibility !== 'visible' || style.fontSize === 0) return [];
  const { outlines, colored } = drawClusters(clusters, typesetter, style.color);
  const lines = decorators.map((decorator) => {
    const path = decorationPath(clusters, decorationOf(decorator, style, false), typesetter.meter.budget);
    return filled({ kind: 'path', path }, usedColor(decorator.style.textDecorationColor, decorator.style));
  });
  const nodes = [...outlines.map((glyphs) => filled(glyphs, style.color)), ...colored, ...lines];
  let opacity = 1;
  for (let next = span; next.parent; next = next.parent) opacity *= next.style.opacity;
  return opacity < 1 ? [createGroup(nodes, { opacity })] : nodes;
}
