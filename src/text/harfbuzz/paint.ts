// HarfBuzz walks a colour glyph (COLR versions 0 and 1) and reports it as a sequence of painting steps.
import { type Matrix, matrix } from '../../geometry/matrix.js';
import { type Rect, rect } from '../../geometry/rect.js';
import type { Color, GradientStop, Spread } from '../../scene/paint.js';
import type { Pointer } from './api.js';
import type { Callback } from './callbacks.js';
import type { Sandbox } from './sandbox.js';

export interface ColorLine {
  /** In any order, and not confined to 0 to 1. */
  readonly stops: readonly GradientStop[];
  readonly spread: Spread;
}

export type GradientKind = 'linear' | 'radial' | 'sweep';

/** Coordinates are the font's own: in its units, with y up. */
export type PaintStep =
  | { readonly kind: 'push-transform'; readonly transform: Matrix }
  | { readonly kind: 'push-clip-glyph'; readonly glyph: number }
  | { readonly kind: 'push-clip-box'; readonly box: Rect }
  | { readonly kind: 'pop-transform' | 'pop-clip' | 'push-group' }
  | { readonly kind: 'pop-group'; readonly mode: number }
  | { readonly kind: 'color'; readonly color: Color }
  | {
      readonly kind: 'gradient';
      readonly shape: GradientKind;
      readonly line: ColorLine;
      readonly numbers: readonly number[];
    };

const SPREADS: readonly Spread[] = ['pad', 'repeat', 'reflect'];
const MOST_STOPS = 64;
const STOP_BYTES = 12;
/** The most intricate emoji, the flags, take a few thousand. */
const MOST_STEPS = 2 ** 14;

/** The glyph being painted. */
let painting: { readonly sandbox: Sandbox; readonly steps: PaintStep[] } | undefined;

/** Every callback gets two pointers first and one last, which we have no use for. */
function step(parameters: string, make: (values: number[], sandbox: Sandbox) => PaintStep): Callback {
  return {
    parameters: `ii${parameters}i`,
    call(...values: number[]): void {
      if (!painting) return;
      painting.steps.push(make(values.slice(2, -1), painting.sandbox));
      if (painting.steps.length > MOST_STEPS) throw new Error('a colour glyph is too intricate');
    },
  };
}

function gradient(shape: GradientKind, floats: string): Callback {
  return step(`i${floats}`, ([line, ...numbers], sandbox) => ({
    kind: 'gradient',
    shape,
    line: readLine(sandbox, line),
    numbers,
  }));
}

const CALLBACKS: Readonly<Record<string, Callback>> = {
  push_transform: step('ffffff', ([a, b, c, d, e, f]) => ({
    kind: 'push-transform',
    transform: matrix(a, b, c, d, e, f),
  })),
  pop_transform: step('', () => ({ kind: 'pop-transform' })),
  push_clip_glyph: step('ii', ([glyph]) => ({ kind: 'push-clip-glyph', glyph })),
  push_clip_rectangle: step('ffff', ([x0, y0, x1, y1]) => ({ kind: 'push-clip-box', box: rect(x0, y0, x1, y1) })),
  pop_clip: step('', () => ({ kind: 'pop-clip' })),
  push_group: step('', () => ({ kind: 'push-group' })),
  pop_group: step('i', ([mode]) => ({ kind: 'pop-group', mode })),
  color: step('ii', ([, bgra]) => ({ kind: 'color', color: unpackColor(bgra) })),
  linear_gradient: gradient('linear', 'ffffff'),
  radial_gradient: gradient('radial', 'ffffff'),
  sweep_gradient: gradient('sweep', 'ffff'),
};

/** The steps that paint a glyph, or none if it has no colour. `foreground` is the colour of the text. */
export function paintGlyph(sandbox: Sandbox, glyph: number, foreground: Color): PaintStep[] {
  const steps: PaintStep[] = [];
  const funcs = sandbox.funcsFor('paint', CALLBACKS);
  painting = { sandbox, steps };
  try {
    return sandbox.hb.hb_font_paint_glyph_or_fail(sandbox.font, glyph, funcs, 0, 0, packColor(foreground)) ? steps : [];
  } finally {
    painting = undefined;
  }
}

function packColor({ r, g, b }: Color): number {
  return (Math.round(b * 255) << 24) | (Math.round(g * 255) << 16) | (Math.round(r * 255) << 8) | 255;
}

function unpackColor(bgra: number): Color {
  const channel = (shift: number): number => ((bgra >>> shift) & 255) / 255;
  return { r: channel(8), g: channel(16), b: channel(24), a: channel(0) };
}

function readLine(sandbox: Sandbox, line: Pointer): ColorLine {
  const { hb, scratch } = sandbox;
  sandbox.view.setUint32(scratch, MOST_STOPS, true);
  hb.hb_color_line_get_color_stops(line, 0, scratch, scratch + 4);
  const { view } = sandbox;
  const stops = Array.from({ length: view.getUint32(scratch, true) }, (_, i) => {
    const at = scratch + 4 + i * STOP_BYTES;
    return { offset: view.getFloat32(at, true), color: unpackColor(view.getUint32(at + 8, true)) };
  });
  return { stops, spread: SPREADS[hb.hb_color_line_get_extend(line)] ?? 'pad' };
}
