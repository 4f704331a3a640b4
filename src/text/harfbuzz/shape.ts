import type { TagSettings } from '../../base/typography.js';
import { tagNumber } from '../fonts/sfnt.js';
import type { Sandbox } from './sandbox.js';

/** Bounds what one call can cost, and what must fit in the sandbox's scratch memory. */
export const MOST_UNITS_SHAPED = 4096;
const MOST_FEATURES = 64;
const LONGEST_LANGUAGE = 35;
/** A font can substitute many glyphs for one character, but no script needs more. */
const MOST_GLYPHS_PER_UNIT = 32;

export interface ShapingJob {
  /** What lies outside `start` to `end` is context, which decides how Arabic letters join. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly direction: 'ltr' | 'rtl' | 'ttb';
  readonly language: string;
  readonly features: TagSettings;
}

/** Lengths are in ems, with y down. */
export interface ShapedGlyph {
  readonly id: number;
  /** Where its cluster starts, counted from the job's `start`. */
  readonly cluster: number;
  advance: number;
  /** From the pen to the glyph's origin. */
  readonly offsetX: number;
  readonly offsetY: number;
}

const DIRECTIONS = { ltr: 4, rtl: 5, ttb: 6 };
const FEATURE_BYTES = 16;
/** `hb_glyph_info_t` and `hb_glyph_position_t` are both five words. */
const RECORD_BYTES = 20;

/** The glyphs in visual order. */
export function shapeGlyphs(sandbox: Sandbox, job: ShapingJob): ShapedGlyph[] {
  const { hb, buffer, scratch } = sandbox;
  const { text, start, end, language, features } = job;
  hb.hb_buffer_clear_contents(buffer);
  const { view } = sandbox;
  for (let i = 0; i < text.length; i++) view.setUint16(scratch + 2 * i, text.charCodeAt(i), true);
  hb.hb_buffer_add_utf16(buffer, scratch, text.length, start, end - start);
  hb.hb_buffer_set_direction(buffer, DIRECTIONS[job.direction]);
  if (language !== '') setLanguage(sandbox, language.slice(0, LONGEST_LANGUAGE));
  hb.hb_buffer_guess_segment_properties(buffer);
  if (language !== '' || features.length > 0) sandbox.notePlan(language + features);
  hb.hb_shape(sandbox.font, buffer, scratch, writeFeatures(sandbox, features));
  return readGlyphs(sandbox, job);
}

function setLanguage({ hb, buffer, scratch, view }: Sandbox, language: string): void {
  for (let i = 0; i < language.length; i++) view.setUint8(scratch + i, language.charCodeAt(i));
  hb.hb_buffer_set_language(buffer, hb.hb_language_from_string(scratch, language.length));
}

function writeFeatures({ view, scratch }: Sandbox, features: TagSettings): number {
  const count = Math.min(features.length, MOST_FEATURES);
  for (let i = 0, at = scratch; i < count; i++, at += FEATURE_BYTES) {
    view.setInt32(at, tagNumber(features[i][0]), true);
    view.setInt32(at + 4, features[i][1], true);
    view.setInt32(at + 8, 0, true);
    view.setInt32(at + 12, -1, true);
  }
  return count;
}

function readGlyphs(sandbox: Sandbox, { start, end, direction }: ShapingJob): ShapedGlyph[] {
  const { hb, buffer, unit } = sandbox;
  const count = hb.hb_buffer_get_length(buffer);
  if (count > (end - start) * MOST_GLYPHS_PER_UNIT) throw new Error('it makes too many glyphs of one character');
  let info = hb.hb_buffer_get_glyph_infos(buffer, 0);
  let position = hb.hb_buffer_get_glyph_positions(buffer, 0);
  const { view } = sandbox;
  const glyphs: ShapedGlyph[] = [];
  for (let i = 0; i < count; i++, info += RECORD_BYTES, position += RECORD_BYTES) {
    glyphs.push({
      id: view.getInt32(info, true),
      cluster: view.getInt32(info + 8, true) - start,
      advance: (direction === 'ttb' ? -view.getInt32(position + 4, true) : view.getInt32(position, true)) * unit,
      offsetX: view.getInt32(position + 8, true) * unit,
      offsetY: -view.getInt32(position + 12, true) * unit,
    });
  }
  return glyphs;
}

export function hasFeature(sandbox: Sandbox, table: 'GSUB' | 'GPOS', tag: string): boolean {
  const { hb, face, scratch } = sandbox;
  sandbox.view.setUint32(scratch, MOST_UNITS_SHAPED, true);
  hb.hb_ot_layout_table_get_feature_tags(face, tagNumber(table), 0, scratch, scratch + 4);
  const { view } = sandbox;
  return new Int32Array(view.buffer, scratch + 4, view.getUint32(scratch, true)).includes(tagNumber(tag));
}
