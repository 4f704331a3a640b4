import { tagAt } from '../../base/bytes.js';
import type { FontStyle } from '../../base/typography.js';
import { LruCache } from '../lru.js';
import { type Coverage, readCoverage } from './cmap.js';
import { type FaceNames, readNames } from './names.js';
import { type FontFile, faceOffsets, Tables } from './sfnt.js';

/** Least and greatest, both included. */
export type Range = readonly [number, number];

/** What CSS font matching chooses by. */
export interface Traits {
  readonly weight: Range;
  /** In percent of the normal width. */
  readonly stretch: Range;
  readonly style: FontStyle;
  /** The angles of an `oblique` in `@font-face`, in degrees clockwise. */
  readonly slant?: Range;
}

/** What a caller says of a font, in place of what its file does. */
export interface FaceLabel {
  /** The family name by which text finds it. */
  readonly name: string;
  /** From 1 to 1000. Default: the font's own, or a variable font's whole range. */
  readonly weight?: number;
  readonly style?: FontStyle;
}

const OUTLINE_TABLES = ['glyf', 'CFF ', 'CFF2'];
const BITMAP_TABLES = ['CBDT', 'sbix'];

/** The nine width classes of the OS/2 table, in percent. */
const WIDTH_CLASSES: readonly number[] = [50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];

/** All that is needed of a face until it is chosen. It is plain data, so an index can store it. */
export interface FaceDescription {
  readonly names: FaceNames;
  readonly traits: Traits;
  readonly axes: readonly (readonly [tag: string, range: Range])[];
  readonly hasColor: boolean;
  readonly hasBitmaps: boolean;
}

const MOST_LABELS_KEPT = 16;

let facesMade = 0;

/** One face of a font file. Only its description is read until it is asked for a character. */
export class Face {
  /** Unique in the process, for the keys of caches. */
  readonly id = ++facesMade;
  readonly file: FontFile;
  /** Its place in a collection. */
  readonly index: number;
  readonly description: FaceDescription;
  /** These two are what it is matched by: the description's, unless it has a label. */
  readonly names: FaceNames;
  readonly traits: Traits;
  readonly hasColor: boolean;
  #tables: Tables | undefined;
  #coverage: Coverage | undefined;
  #labelled: LruCache<string, Face> | undefined;

  /** Without a description, it throws if the file does not hold a usable face there. */
  constructor(file: FontFile, index: number, description?: FaceDescription, label?: FaceLabel) {
    this.file = file;
    this.index = index;
    this.description = description ?? describe(this.tables);
    const { names, traits, hasColor } = this.description;
    const { name, weight, style = traits.style } = label ?? {};
    this.names = name === undefined ? names : { ...names, family: name, families: [name] };
    this.traits = { ...traits, weight: weight ? [weight, weight] : traits.weight, style };
    this.hasColor = hasColor;
  }

  /** The same label gives the same face, so that what is cached for it serves the next document. */
  labelled(label: FaceLabel): Face {
    const key = `${label.weight} ${label.style} ${label.name}`;
    this.#labelled ??= new LruCache(MOST_LABELS_KEPT);
    const face = this.#labelled.get(key) ?? new Face(this.file, this.index, this.description, label);
    this.#labelled.set(key, face);
    return face;
  }

  /** Throws if the file has gone or been spoiled since it was described. */
  get tables(): Tables {
    this.#tables ??= new Tables(this.file, faceOffsets(this.file)[this.index]);
    return this.#tables;
  }

  covers(codePoint: number): boolean {
    try {
      this.#coverage ??= readCoverage(this.tables.read('cmap') as DataView);
      return this.#coverage(codePoint);
    } catch (error) {
      // The text goes to another font. A corrupt table stays corrupt, but a file may be readable next time.
      if (error instanceof RangeError) this.#coverage = () => false;
      return false;
    }
  }
}

export function facesOf(file: FontFile): Face[] {
  return faceOffsets(file).map((_, index) => new Face(file, index));
}

function describe(tables: Tables): FaceDescription {
  const hasBitmaps = BITMAP_TABLES.some((tag) => tables.has(tag));
  const hasColor = hasBitmaps || tables.has('COLR');
  const hasGlyphs = hasColor || OUTLINE_TABLES.some((tag) => tables.has(tag));
  if (!hasGlyphs || !tables.has('cmap') || !tables.has('head')) throw new Error('it lacks tables that a font needs');
  const names = readNames(tables.read('name'));
  const axes = readAxes(tables.read('fvar'));
  return {
    names,
    traits: readTraits(tables, axes),
    axes: [...axes],
    hasColor,
    hasBitmaps,
  };
}

const MOST_AXES = 64;

function readAxes(fvar: DataView | undefined): Map<string, Range> {
  const axes = new Map<string, Range>();
  if (!fvar) return axes;
  for (let i = 0, at = fvar.getUint16(4); i < Math.min(fvar.getUint16(8), MOST_AXES); i++, at += fvar.getUint16(10)) {
    axes.set(tagAt(new Uint8Array(fvar.buffer), fvar.byteOffset + at), [
      fvar.getInt32(at + 4) / 0x10000,
      fvar.getInt32(at + 12) / 0x10000,
    ]);
  }
  return axes;
}

const [SELECTS_ITALIC, SELECTS_OBLIQUE] = [1, 1 << 9];
const [MAC_BOLD, MAC_ITALIC] = [1, 2];

function readTraits(tables: Tables, axes: ReadonlyMap<string, Range>): Traits {
  const os2 = tables.read('OS/2');
  const macStyle = os2 ? 0 : (tables.read('head')?.getUint16(44) ?? 0);
  const selection = os2?.getUint16(62) ?? 0;
  const weight = Math.min(os2?.getUint16(4) || (macStyle & MAC_BOLD ? 700 : 400), 1000);
  const stretch = WIDTH_CLASSES[(os2?.getUint16(6) ?? 0) - 1] ?? 100;
  const isItalic = selection & SELECTS_ITALIC || macStyle & MAC_ITALIC;
  // Apple's variable fonts predate OpenType's and count weight and width in units of their own, around 1.
  const axis = (tag: string): Range | undefined => ((axes.get(tag)?.[1] ?? 0) > 10 ? axes.get(tag) : undefined);
  return {
    weight: axis('wght') ?? [weight, weight],
    stretch: axis('wdth') ?? [stretch, stretch],
    style: selection & SELECTS_OBLIQUE ? 'oblique' : isItalic ? 'italic' : 'normal',
  };
}
