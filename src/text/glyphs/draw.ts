import { compose, type Matrix, matrix, scaling, translation } from '../../geometry/matrix.js';
import type { Glyph, GlyphsPrimitive } from '../../geometry/primitive.js';
import { createGroup } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { Color } from '../../scene/paint.js';
import { heightOfBaseline } from '../layout/baseline.js';
import type { Cluster } from '../shaping/paragraph.js';
import type { Typesetter } from '../typesetter.js';
import { placementOf } from './cells.js';

export interface DrawnGlyphs {
  /** To be filled by the nonzero rule. There is one, unless the text is very long. */
  readonly outlines: readonly GlyphsPrimitive[];
  /** Glyphs that bring their own colours. */
  readonly colored: readonly SceneNode[];
}

/** Keeps the scan converter from needing memory in proportion to the text. */
const MOST_GLYPHS_PER_PATH = 1024;

/** `foreground` is for the parts of a colour glyph that take the text's colour. Without it all glyphs are outlines. */
export function drawClusters(clusters: readonly Cluster[], typesetter: Typesetter, foreground?: Color): DrawnGlyphs {
  const outlines: GlyphsPrimitive[] = [];
  const colored: SceneNode[] = [];
  let pending: Glyph[] = [];
  let placements: Matrix[] = [];
  for (const cluster of clusters) {
    const { font, glyphs, isUpright } = cluster;
    let pen = 0;
    for (let i = 0; i < glyphs.length; i++) {
      const { id, advance, offsetX, offsetY } = glyphs[i];
      const transform = isUpright
        ? uprightAt(cluster, offsetX, pen + offsetY)
        : glyphAt(cluster, pen + offsetX, offsetY);
      pen += advance;
      const picture = foreground && font.face.hasColor && typesetter.colorGlyphs.nodeOf(font, id, foreground);
      if (picture) {
        typesetter.meter.countGlyphs(1);
        colored.push(createGroup([picture], { transform }));
      } else {
        const outline = font.outline(id);
        typesetter.meter.countOutline(outline);
        if (outline.verbs.length === 0) continue;
        pending.push(outline);
        placements.push(transform);
      }
    }
    if (pending.length < MOST_GLYPHS_PER_PATH) continue;
    outlines.push({ kind: 'glyphs', glyphs: pending, placements });
    pending = [];
    placements = [];
  }
  if (pending.length > 0) outlines.push({ kind: 'glyphs', glyphs: pending, placements });
  return { outlines, colored };
}

/** From ems to the text's space, for a glyph whose origin is at (x, y) ems from its cluster's. */
function glyphAt(cluster: Cluster, x: number, y: number): Matrix {
  const { size } = cluster;
  const width = size * cluster.stretch;
  if (cluster.angle === 0) return matrix(width, 0, 0, size, cluster.x + x * width, cluster.y + y * size);
  return compose(placementOf(cluster), matrix(width, 0, 0, size, x * width, y * size));
}

const QUARTER_TURN_BACK = matrix(0, -1, 1, 0, 0, 0);

/** Upright glyphs are shaped downwards along the central baseline. */
function uprightAt(cluster: Cluster, x: number, y: number): Matrix {
  const { size, stretch, metrics, run } = cluster;
  const central = translation(0, -heightOfBaseline('central', metrics) * run.style.size);
  return compose(placementOf(cluster), central, scaling(size * stretch, size), QUARTER_TURN_BACK, translation(x, y));
}
