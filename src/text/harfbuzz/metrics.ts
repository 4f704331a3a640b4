import { tagNumber } from '../fonts/sfnt.js';
import type { Sandbox } from './sandbox.js';

/** In ems. Ascent, descent and the script shifts are distances; the line positions are heights above the baseline. */
export interface FontMetrics {
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly xHeight: number;
  readonly capHeight: number;
  readonly zeroWidth: number;
  readonly ideographWidth: number;
  readonly subscript: number;
  readonly superscript: number;
  readonly underline: number;
  readonly lineThrough: number;
  readonly lineThickness: number;
}

/** Where a font leaves a value out, the usual proportions of Latin type stand in. */
export function readMetrics(sandbox: Sandbox): FontMetrics {
  const { hb, font, scratch, unit } = sandbox;
  const read = (tag: string): number =>
    hb.hb_ot_metrics_get_position(font, tagNumber(tag), scratch) ? sandbox.view.getInt32(scratch, true) * unit : 0;
  const xHeight = read('xhgt') || heightOf('x', sandbox) || 0.5;
  return {
    ascent: read('hasc') || 0.8,
    descent: -read('hdsc'),
    lineGap: Math.max(read('hlgp'), 0),
    xHeight,
    capHeight: read('cpht') || heightOf('H', sandbox) || 0.7,
    zeroWidth: widthOf('0', sandbox) || 0.5,
    ideographWidth: widthOf('水', sandbox) || 1,
    subscript: Math.abs(read('sbyo')) || 0.2,
    superscript: Math.abs(read('spyo')) || 0.35,
    underline: read('undo') || -0.1,
    lineThrough: read('stro') || xHeight / 2,
    lineThickness: Math.abs(read('unds')) || 0.05,
  };
}

function heightOf(character: string, sandbox: Sandbox): number {
  const { hb, font, scratch } = sandbox;
  if (!hb.hb_font_get_nominal_glyph(font, character.charCodeAt(0), scratch)) return 0;
  return topOfGlyph(sandbox.view.getInt32(scratch, true), sandbox);
}

/** How far its outline reaches above the baseline, in ems. */
export function topOfGlyph(glyph: number, sandbox: Sandbox): number {
  const { hb, font, scratch, unit } = sandbox;
  return hb.hb_font_get_glyph_extents(font, glyph, scratch) ? sandbox.view.getInt32(scratch + 4, true) * unit : 0;
}

function widthOf(character: string, sandbox: Sandbox): number {
  const { hb, font, scratch, unit } = sandbox;
  if (!hb.hb_font_get_nominal_glyph(font, character.charCodeAt(0), scratch)) return 0;
  return hb.hb_font_get_glyph_h_advance(font, sandbox.view.getInt32(scratch, true)) * unit;
}
