import { formatOfPath } from '../api/formats.js';
import type { Input } from '../api/loaded.js';
import { optionError } from '../api/options/rules.js';
import { Run } from '../api/run.js';
import type { Pool } from '../batch/create-pool.js';
import { encodeImage } from '../node/encode/encode.js';
import { protect, writeWhole } from '../node/files.js';
import { NODE_HOST } from '../node/host.js';
import { type Difference, difference } from './difference.js';
import { type CompareOptions, checkCompareOptions, type Subject } from './options.js';
import type { Pair } from './pair.js';
import { isRaster, pairWithStored, pathOf } from './stored.js';
import { judge, type Verdict } from './verdict.js';

export interface Comparison extends Verdict, Difference, Pick<Pair, 'actual' | 'reference' | 'warnings'> {
  /** Whether `update` wrote the baseline. The measures are then those against the old one. */
  readonly updated: boolean;
}

/** Above the rounding of gradients, blurs and layers; below a change of colour that one can see. */
const DEFAULT_THRESHOLD = 8;
const NO_IMAGE = { width: 0, height: 0, data: new Uint8ClampedArray(0) };

export async function compare(input: Subject, options?: CompareOptions): Promise<Comparison> {
  return compareChecked(input, checkCompareOptions(options));
}

/** With a pool, documents are drawn there unless another renderer has to be given their frame. */
export async function compareChecked(input: Subject, checked: CompareOptions, pool?: Pool): Promise<Comparison> {
  checkReference(checked, isRaster(input));
  const { reference: given, exact = false, threshold = exact ? 0 : DEFAULT_THRESHOLD } = checked;
  const { tolerance = given === undefined ? 'loose' : 'tight' } = checked;
  const run = new Run(checked, NODE_HOST);
  const pair =
    given === undefined
      ? await (await import('./renderers/pair.js')).pairWithRenderer(input as Input, checked, run)
      : await pairWithStored(input, given, checked, run, pool);
  const { actual, reference, warnings, remark = '', sources = [] } = pair;
  const measures = await run.stage(() =>
    difference(actual, reference ?? NO_IMAGE, threshold, exact ? undefined : tolerance),
  );
  const found = { ...measures, actual, reference, warnings };
  const path = pathOf(given);
  if (!checked.update || path === undefined || measures.maxDelta === 0) {
    const verdict = judge(pair, measures, checked);
    return { ...verdict, message: verdict.message + remark, updated: false, ...found };
  }
  protect(sources)(path);
  writeWhole(path, await run.stage(() => encodeImage(actual, { ...checked, format: 'png' })));
  return { pass: true, message: `${reference ? 'replaced' : 'wrote'} the baseline ${path}`, updated: true, ...found };
}

/** Refuses options under which no comparison could be made. */
export function checkReference(options: CompareOptions, hasImageInput: boolean): void {
  const { reference, against, againstCommand, update } = options;
  if ([reference, against, againstCommand].filter((each) => each !== undefined).length > 1) {
    throw optionError('there can be one thing to compare with: --reference, --against or --against-command');
  }
  if (update && formatOfPath(pathOf(reference) ?? '') !== 'png') {
    throw optionError('update needs a reference to write to: the path of a .png file, or a folder for many');
  }
  if (hasImageInput && reference === undefined) {
    throw optionError('no renderer can draw an image again: name what it should look like with --reference');
  }
}
