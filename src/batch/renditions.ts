// From the options that are lists to the images that each document is to give.

import type { Options } from '../api/options/options.js';
import { optionError } from '../api/options/rules.js';
import { type Format, iconSizesOf, tickOf } from '../encode/formats.js';
import type { Rendition } from './job.js';
import type { NameKey } from './names.js';
import { type BatchOptions, sidesOf } from './options.js';

/** The values in which one document's outputs differ. An icon file holds all sizes, unless its name tells them apart. */
export function varyingKeys(options: BatchOptions, format: Format): NameKey[] {
  const { ids, symbols, name = '' } = options;
  if ([options.id, ids, symbols || undefined].filter((each) => each !== undefined).length > 1) {
    throw optionError('--id, --ids and --symbols each choose what is drawn: give one of them');
  }
  if (symbols && options.keepPage)
    throw optionError('a symbol has no place on the page: --keep-page needs --id or --ids');
  const hasOwnFiles = (key: NameKey): boolean => !iconSizesOf(format) || name.includes(`{${key}}`);
  const keys: NameKey[] = ids || symbols ? ['id'] : [];
  if (boxesOf(options).length > 1 && (hasOwnFiles('width') || (options.size && hasOwnFiles('height')))) {
    keys.push(...(options.size ? (['width', 'height'] as const) : (['width'] as const)));
  }
  if (distinct(options.zoom).length > 1 && hasOwnFiles('zoom')) keys.push('zoom');
  return hasFrameFiles(options, format) ? [...keys, 'frame'] : keys;
}

/** An animation is one file, unless its format cannot move or its name has a number for each frame. */
function hasFrameFiles({ animate, symbols, name = '' }: BatchOptions, format: Format): boolean {
  const isNumbered = name.includes('{frame}');
  if (isNumbered && !animate) throw optionError('{frame} in the name needs --animate');
  if (!animate || (!isNumbered && tickOf(format) !== undefined)) return false;
  if (symbols) throw optionError('--symbols makes one file of each symbol: animate them as gif or webp, or use --ids');
  return true;
}

export function renditionsOf(options: BatchOptions, format: Format): Rendition[] {
  const varying = varyingKeys(options, format);
  const byFile = <Value>(key: NameKey, values: Value[]): Value[][] =>
    varying.includes(key) ? values.map((value) => [value]) : [values];
  const series = options.symbols ? 'symbols' : varying.includes('frame') ? 'frames' : undefined;
  return distinct(options.ids ?? options.id).flatMap((id) =>
    byFile('width', boxesOf(options)).flatMap((boxes) =>
      byFile('zoom', distinct(options.zoom)).map((zooms) => ({
        options: { format, id, ...sizing(boxes, zooms, options, format) },
        series,
      })),
    ),
  );
}

type Box = Pick<Options, 'width' | 'height'>;

function boxesOf({ size, width, height }: BatchOptions): Box[] {
  if (size === undefined) return distinct(width).map((each) => ({ width: each, height }));
  if (width !== undefined || height !== undefined) throw optionError('--size is a width and a height: give no other');
  return distinct(size).map(sidesOf);
}

/** Only an icon file has several sizes or zooms. */
function sizing(boxes: Box[], zooms: Options['zoom'][], options: BatchOptions, format: Format): Options {
  if (boxes.length === 1 && zooms.length === 1) return { ...boxes[0], zoom: zooms[0] };
  if (options.size && boxes.some(({ width, height }) => width !== height)) {
    throw optionError('the images of an icon of several sizes are square');
  }
  const widths = boxes.map(({ width }) => width);
  const sizes = widths[0] === undefined ? (options.sizes ?? iconSizesOf(format)?.usual ?? []) : widths;
  if (!sizes.every((size) => typeof size === 'number')) throw optionError('the widths of an icon must be pixels');
  if (zooms.length === 1 && sizes.every(Number.isInteger)) return { sizes, zoom: zooms[0] };
  return { sizes: sizes.flatMap((size) => zooms.map((zoom = 1) => Math.round(size * zoom))) };
}

export function distinct<Value extends string | number | undefined>(values: Value | readonly Value[]): Value[] {
  return [...new Set(typeof values === 'object' ? values : [values])];
}
