// What a caller should hear about its choice of options, as opposed to the document's own warnings.
import { type Warning, WarningLog } from '../base/warnings.js';
import { hasUnit, PHYSICAL_UNITS } from '../render/lengths.js';
import { select } from '../render/selection.js';
import { isBlank } from '../scene/blank.js';
import { isSpriteSheet, SPRITE_SHEET_HINT } from '../scene/parts.js';
import { CURRENT_COLOR, type Loaded } from './loaded.js';
import type { Options } from './options/options.js';

/** The document's warnings, and one more if the image will be blank and nothing says why. */
export function warningsFor({ scene, warnings, timeline }: Loaded, options: Options): readonly Warning[] {
  const { id, trim, time, strict, allow } = options;
  // To crop to nothing is an error, and so is a document without a size.
  if (id !== undefined || trim || !(scene.width > 0 && scene.height > 0)) return warnings;
  const log = new WarningLog(strict, allow);
  const isChosenMoment = timeline !== undefined && typeof time === 'number';
  if (isSpriteSheet(scene)) log.add('sprite-sheet', SPRITE_SHEET_HINT);
  else if (warnings.length === 0 && !isChosenMoment && isBlank(scene)) {
    log.add('empty-picture', 'the picture is empty: the document draws nothing within its bounds');
  }
  return [...warnings, ...log.warnings];
}

/** A note is no warning: the image is just what was asked for, so `strict` lets it pass. */
export function notesFor(loaded: Loaded, options: Options): { notes?: string[] } {
  const notes = [dpiNote(loaded, options), colorNote(loaded, options)].filter((note) => note !== undefined);
  return notes.length > 0 ? { notes } : {};
}

function dpiNote({ scene }: Loaded, { dpi, id, width, height, padding }: Options): string | undefined {
  if (dpi === undefined || [width, height, padding].some((length) => hasUnit(length, PHYSICAL_UNITS))) return undefined;
  if (select(scene, id).scene.isPhysical) return undefined;
  const remedy = 'For a size on paper, give one such as -w 10cm';
  return `the document has no physical size, so --dpi ${dpi} only tags the file. ${remedy}`;
}

function colorNote({ ignoresColor }: Loaded, { color, css = '', background = '' }: Options): string | undefined {
  if (!ignoresColor || CURRENT_COLOR.test(css + background)) return undefined;
  return `the document never uses currentColor, so --color changes nothing. To recolour it: --style '* { fill: ${color} }'`;
}
