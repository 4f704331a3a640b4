import { ScanvertError } from './errors.js';

/** Bounds on what one document may cost. Each default is above real use and below what would hurt a server. */
export interface Limits {
  /** Bytes of one SVG, after gunzip. A 100 MB map fits; a gzip bomb does not. */
  readonly inputBytes: number;
  /** Characters that entities and `var()` may add. Both can double the text at each level. */
  readonly expansion: number;
  /** Levels of nesting, references included. Readers and the renderer recurse, and the stack is finite. */
  readonly depth: number;
  /** Elements, counting each instance that `use`, markers, patterns and other references make. */
  readonly elements: number;
  /** Points of all paths and polygons, control points included. Each takes 16 bytes, and an arc makes up to ten. */
  readonly points: number;
  /** Glyphs of all text. An intricate one counts as several, since each becomes an outline in memory. */
  readonly glyphs: number;
  /** Dashes in the visible part of one stroke. Each is an outline of its own. */
  readonly dashes: number;
  /** Pixels of the output. A4 at 1200 dpi fits. */
  readonly outputPixels: number;
  /** Decoded pixels of all embedded images. A small file can declare a huge picture. */
  readonly imagePixels: number;
  /** Bytes of layers, masks, tiles, filter results and one shape's outline that are alive at once. */
  readonly layerBytes: number;
  /** Times that animation elements begin, until they are over or seen to repeat. They can start each other without end. */
  readonly intervals: number;
  /** Frames of one animation: a minute at 60 a second. */
  readonly frames: number;
  /** Bytes of the frames of an animated GIF or WebP that differ from the one before. Its encoder needs them at once. */
  readonly animationBytes: number;
  /** Total drawing work, in units of about one blended pixel. Bounds what the other limits miss. */
  readonly work: number;
  /** The same for all the frames of an animation. Each may take an equal share of it, up to `work`. */
  readonly animationWork: number;
}

export const DEFAULT_LIMITS: Limits = Object.freeze({
  inputBytes: 128 * 2 ** 20,
  expansion: 16 * 2 ** 20,
  depth: 1024,
  elements: 2_000_000,
  points: 16_000_000,
  glyphs: 250_000,
  dashes: 1_000_000,
  outputPixels: 150_000_000,
  imagePixels: 2 ** 26,
  layerBytes: 768 * 2 ** 20,
  intervals: 200_000,
  frames: 3600,
  animationBytes: 512 * 2 ** 20,
  work: 10e9,
  animationWork: 600e9,
});

const SUBJECTS: Readonly<Record<keyof Limits, string>> = {
  inputBytes: 'the input is too large',
  expansion: 'entities or var() expand to too much text',
  depth: 'the document is nested too deeply',
  elements: 'the document expands to too many elements',
  points: 'the paths have too many points',
  glyphs: 'the document has too much text',
  dashes: 'a stroke has too many dashes',
  outputPixels: 'the output has too many pixels',
  imagePixels: 'the embedded images have too many pixels',
  layerBytes: 'layers, filters or one shape need too much memory',
  intervals: 'the animations start each other too often',
  frames: 'the animation has too many frames',
  animationBytes: 'the frames of the animation need too much memory',
  work: 'the document takes too much work to draw',
  animationWork: 'so many frames of the document take too much work to draw',
};

/** `asked` says how much was asked for, where the user can act on that. */
export function limitError(name: keyof Limits, limits: Limits, asked?: string): ScanvertError {
  return new ScanvertError(
    'limit-exceeded',
    `${SUBJECTS[name]}: ${asked ? `${asked}, and ` : ''}the ${name} limit is ${limits[name]}. Raise it with --limit ${name}=N or { limits: { ${name}: N } }`,
  );
}

/** `counted` names what the amount is of, where the limit's name does not tell. */
export function checkLimit(name: keyof Limits, amount: number, limits: Limits, counted?: string): void {
  if (amount > limits[name])
    throw limitError(name, limits, counted && `it has at least ${Math.ceil(amount)} ${counted}`);
}
