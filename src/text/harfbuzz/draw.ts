import { type Path, PathBuilder } from '../../geometry/path.js';
import type { Callback } from './callbacks.js';
import type { Sandbox } from './sandbox.js';

const builder = new PathBuilder();
let unit = 1;

/** Each is passed three pointers that we have no use for, and then its coordinates. */
const CALLBACKS: Readonly<Record<string, Callback>> = {
  move_to: { parameters: 'iiiffi', call: (_a, _b, _c, x, y) => builder.moveTo(x * unit, -y * unit) },
  line_to: { parameters: 'iiiffi', call: (_a, _b, _c, x, y) => builder.lineTo(x * unit, -y * unit) },
  quadratic_to: {
    parameters: 'iiiffffi',
    call: (_a, _b, _c, x1, y1, x, y) => builder.quadTo(x1 * unit, -y1 * unit, x * unit, -y * unit),
  },
  cubic_to: {
    parameters: 'iiiffffffi',
    call: (_a, _b, _c, x1, y1, x2, y2, x, y) =>
      builder.cubicTo(x1 * unit, -y1 * unit, x2 * unit, -y2 * unit, x * unit, -y * unit),
  },
  close_path: { parameters: 'iiii', call: () => builder.close() },
};

/** A glyph's outline in ems, with y down. Each contour ends on its first point and is closed. */
export function drawGlyph(sandbox: Sandbox, glyph: number): Path {
  builder.clear();
  unit = sandbox.unit;
  sandbox.hb.hb_font_draw_glyph(sandbox.font, glyph, sandbox.funcsFor('draw', CALLBACKS), 0);
  return builder.finish();
}
