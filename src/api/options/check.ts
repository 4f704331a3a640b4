import { DEFAULT_LIMITS } from '../../base/limits.js';
import { isAbortSignal } from '../../base/realms.js';
import { WARNING_CODES } from '../../base/warnings.js';
import { parseColor } from '../../css/values/color.js';
import { CHROMA_SUBSAMPLINGS, ENCODERS, FORMATS } from '../../encode/formats.js';
import { hasUnit, PHYSICAL_UNITS } from '../../render/lengths.js';
import { ANTIALIAS_MODES, DITHERS, FITS, POSITIONS, ROTATIONS, SAMPLINGS } from '../../render/settings.js';
import { inkOf } from './colors.js';
import { FONT_RULES } from './fonts.js';
import type { Options, ReadingOptions } from './options.js';
import * as is from './rules.js';

const color = is.rule('a CSS colour', (value) => typeof value === 'string' && parseColor(value) !== undefined);
const limit = is.rule('a number of 0 or more', (value) => typeof value === 'number' && value >= 0);
const ON_PAPER = `a length (${PHYSICAL_UNITS.join(', ')})`;
const paperSide = is.rule(
  `a number of pixels or ${ON_PAPER}`,
  (value) => hasUnit(value, PHYSICAL_UNITS) && Number.parseFloat(String(value)) > 0,
);
const side: is.Validator = (value, name) =>
  (typeof value === 'string' && /\d[a-z%]+$/i.test(value) ? paperSide : is.positive)(value, name);
const ink = is.rule('an opaque CSS colour', (value) => typeof value === 'string' && inkOf(value) !== undefined);
const inks: is.Validator = (value, name) => {
  const list = is.listOf(ink)(value, name) as string[];
  const different = new Set(list.map(inkOf)).size;
  if (different === list.length && different >= 2 && different <= 16) return list;
  throw is.optionError(`expected 2 to 16 different colours for ${name} but received ${list.join(', ') || 'none'}`);
};
const padding = is.rule(
  `a number of 0 or more, a percentage or ${ON_PAPER}`,
  (value) => (Number.isFinite(value) && Number(value) >= 0) || hasUnit(value, ['%', ...PHYSICAL_UNITS]),
);

export const READING_RULES: is.Validators<ReadingOptions> = {
  dpi: is.between(1, 100_000),
  nth: is.integer(1),
  css: is.text,
  color,
  colorScheme: is.oneOf(['light', 'dark']),
  languages: is.listOf(is.text),
  fonts: is.record(FONT_RULES),
  time: is.rule(
    'seconds from 0, or none',
    (value) => value === 'none' || (Number.isFinite(value) && Number(value) >= 0),
    ['none'],
  ),
  baseDir: is.path,
  rootDir: is.path,
  resolve: is.callback,
};

export const OPTION_RULES: is.Validators<Options> = {
  width: side,
  height: side,
  padding,
  zoom: is.positive,
  fit: is.oneOf(FITS),
  position: is.oneOf(POSITIONS),
  rotate: is.rule('90, 180 or 270', (value) => ROTATIONS.some((angle) => angle === value)),
  id: is.text,
  keepPage: is.flag,
  trim: is.flag,
  region: is.record({ x: is.integer(0), y: is.integer(0), width: is.integer(1), height: is.integer(1) }, [
    'x',
    'y',
    'width',
    'height',
  ]),
  background: color,
  antialias: is.oneOf(ANTIALIAS_MODES),
  samples: is.integer(2, 16),
  sampling: is.oneOf(SAMPLINGS),
  linearLight: is.flag,
  minStroke: is.between(0, 1000),
  levels: is.integer(2, 256),
  inks,
  cutoff: is.integer(1, 255),
  dither: is.oneOf(DITHERS),
  format: is.oneOf(FORMATS),
  quality: is.integer(1, 100),
  progressive: is.flag,
  mozjpeg: is.flag,
  chromaSubsampling: is.oneOf(CHROMA_SUBSAMPLINGS),
  encoder: is.oneOf(ENCODERS),
  compression: is.integer(0, 9),
  palette: (value, name) => (typeof value === 'boolean' ? value : is.integer(2, 256)(value, name)),
  sizes: is.nonEmptyListOf(is.integer(1)),
  animate: is.flag,
  fps: is.between(0.1, 1000),
  duration: is.positive,
  loop: is.integer(0, 65_535),
  ...READING_RULES,
  strict: is.flag,
  allow: is.listOf(is.oneOf(WARNING_CODES)),
  limits: is.record(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, limit]))),
  signal: is.rule('an AbortSignal', isAbortSignal),
  timeout: is.positive,
  threads: is.integer(1),
  onProgress: is.callback,
};

/** Makes the function that checks a caller's options and lays them over the inherited ones. */
export function checker<Checked extends Pick<Options, 'limits'>>(
  rules: is.Validators<Checked>,
): (options: unknown, inherited?: Checked) => Checked {
  const check = is.record(rules);
  return (options, inherited) => {
    const given = check(options ?? {}, '') as Checked;
    return inherited ? { ...inherited, ...given, limits: { ...inherited.limits, ...given.limits } } : given;
  };
}

export const checkOptions = checker<Options>(OPTION_RULES);
