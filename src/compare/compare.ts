import { fileURLToPath } from 'node:url';
import { formatOfPath } from '../api/formats.js';
import { type Input, type Loaded, readInput } from '../api/loaded.js';
import { optionError } from '../api/options/rules.js';
import { renderLoaded } from '../api/output.js';
import { Run } from '../api/run.js';
import type { RgbaImage } from '../base/image.js';
import type { Warning } from '../base/warnings.js';
import { encodeImage } from '../node/encode/encode.js';
import { protect, writeWhole } from '../node/files.js';
import { NODE_HOST } from '../node/host.js';
import { decodeBaseline, readBaseline } from './baseline.js';
import { type Difference, difference } from './difference.js';
import { checkLibrsvgCanDraw, drawWithLibrsvg } from './librsvg.js';
import { type CompareOptions, checkCompareOptions } from './options.js';

interface Verdict {
  readonly pass: boolean;
  /** Why it does not pass. */
  readonly reason?: 'pixels' | 'size' | 'missing-baseline';
  /** The verdict in one line. */
  readonly message: string;
}

export interface Comparison extends Verdict, Difference {
  /** Whether `update` wrote the baseline. The measures are then those against the old one. */
  readonly updated: boolean;
  readonly actual: RgbaImage;
  /** Undefined if the baseline is missing. */
  readonly reference: RgbaImage | undefined;
  readonly warnings: readonly Warning[];
}

/** Above the rounding of gradients, blurs and layers; below a change of colour that one can see. */
const DEFAULT_THRESHOLD = 8;
const NO_IMAGE: RgbaImage = { width: 0, height: 0, data: new Uint8ClampedArray(0) };

/** Draws a document and compares it with librsvg's drawing, or with a stored image. */
export async function compare(input: Input, options?: CompareOptions): Promise<Comparison> {
  const checked = checkCompareOptions(options);
  checkReference(checked);
  const { exact = false, threshold = exact ? 0 : DEFAULT_THRESHOLD, update } = checked;
  const run = new Run(checked, NODE_HOST);
  const loaded = await readInput(input, checked, run);
  const { warnings, ...actual } = await renderLoaded(loaded, checked, run);
  const reference = await run.stage(() => referenceFor(loaded, checked, run));
  const measures = await run.stage(() =>
    difference(actual, reference ?? NO_IMAGE, { threshold, forgiveEdges: !exact }),
  );
  const found = { ...measures, actual, reference, warnings };
  const path = baselinePath(checked);
  if (!update || path === undefined || measures.maxDelta === 0) {
    return { ...judge(found, checked), updated: false, ...found };
  }
  protect([loaded.source.path ?? [], loaded.linkedFiles].flat())(path);
  writeWhole(path, await run.stage(() => encodeImage(actual, { ...checked, format: 'png' })));
  return { pass: true, message: `${reference ? 'replaced' : 'wrote'} the baseline ${path}`, updated: true, ...found };
}

/** Refuses options that no document could be compared under. */
export function checkReference(options: CompareOptions): void {
  if (options.update && formatOfPath(baselinePath(options) ?? '') !== 'png') {
    throw optionError('update needs a reference to write to: the path of a .png file, or a folder for many');
  }
  if (options.reference === undefined) checkLibrsvgCanDraw(options);
}

function baselinePath({ reference }: CompareOptions): string | undefined {
  if (reference instanceof URL) return fileURLToPath(reference);
  return typeof reference === 'string' ? reference : undefined;
}

async function referenceFor(loaded: Loaded, options: CompareOptions, { limits }: Run): Promise<RgbaImage | undefined> {
  const { reference } = options;
  const path = baselinePath(options);
  if (path !== undefined) return readBaseline(path, limits);
  if (reference === undefined) return drawWithLibrsvg(loaded, options, limits);
  return reference instanceof Uint8Array ? decodeBaseline(reference, limits) : (reference as RgbaImage);
}

function judge(found: Omit<Comparison, keyof Verdict | 'updated'>, options: CompareOptions): Verdict {
  const { actual, reference, differingPixels, ratio, maxDelta } = found;
  if (!reference) {
    const message = `there is no baseline ${baselinePath(options)}. Write it with --update or { update: true }`;
    return { pass: false, reason: 'missing-baseline', message };
  }
  if (actual.width !== reference.width || actual.height !== reference.height) {
    const message = `the drawing is ${actual.width} x ${actual.height}, the reference ${reference.width} x ${reference.height}`;
    return { pass: false, reason: 'size', message };
  }
  if (differingPixels === 0)
    return { pass: true, message: maxDelta === 0 ? 'identical' : 'no pixel differs beyond the tolerance' };
  const count = differingPixels === 1 ? '1 pixel differs' : `${differingPixels} pixels differ`;
  const message = `${count} (${Number((ratio * 100).toPrecision(2))}%), by up to ${maxDelta} of 255`;
  const { maxRatio, maxPixels = maxRatio === undefined ? 0 : Infinity } = options;
  const pass = differingPixels <= maxPixels && ratio <= (maxRatio ?? 1);
  return pass ? { pass, message } : { pass, reason: 'pixels', message };
}
