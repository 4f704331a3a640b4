import type { Input } from '../api/loaded.js';
import { refuseConflicts } from '../api/options/conflicts.js';
import { optionError } from '../api/options/rules.js';
import { Run } from '../api/run.js';
import { printable } from '../base/errors.js';
import type { Pool } from '../batch/create-pool.js';
import { formatOfPath } from '../encode/formats.js';
import { protect, writeWhole } from '../node/files.js';
import { NODE_HOST } from '../node/host.js';
import { encode } from '../node/library.js';
import { type Difference, difference } from './difference.js';
import { Documents } from './elements/documents.js';
import { withIgnoredHidden } from './elements/ignore.js';
import { type CompareOptions, checkCompareOptions, drawingOptions, type Subject } from './options.js';
import type { Pair } from './pair.js';
import type { Patch } from './patches.js';
import { isRaster, pairWithStored, pathOf } from './stored.js';
import { glyphCaveat, judge, type Verdict, whereItDiffers } from './verdict.js';

export interface Comparison extends Verdict, Difference, Pick<Pair, 'actual' | 'reference' | 'warnings'> {
  /** Whether `update` wrote the baseline. The measures are then those against the old one. */
  readonly updated: boolean;
  /** For the reasons `pixels` and `glyphs`: where it differs, and in which elements. The largest 20, largest first. */
  readonly patches?: readonly Patch[];
  /** The characters of the input that no font has, if there are any. They were compared as boxes. */
  readonly missingGlyphs?: readonly string[];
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
  const options = withIgnoredHidden(checked);
  const pair =
    given === undefined
      ? await (await import('./renderers/pair.js')).pairWithRenderer(input as Input, options, run)
      : await pairWithStored(input, given, options, run, pool);
  const { actual, reference, warnings, remark = '', sources = [] } = pair;
  const documents = new Documents(pair, run);
  const ignored = await documents.ignoredAreas(checked);
  const { mask, ...measures } = await run.stage(() =>
    difference(actual, reference ?? NO_IMAGE, { threshold, tolerance: exact ? undefined : tolerance, ignored }),
  );
  const { characters, change } = await documents.missingGlyphs(ignored);
  const found = {
    ...measures,
    ...(characters.length > 0 && { missingGlyphs: characters }),
    actual,
    reference,
    warnings,
  };
  const caveat = characters.length > 0 && !checked.allow?.includes('missing-glyph') ? glyphCaveat(characters) : '';
  const conclude = (verdict: Verdict, updated: boolean, patches?: readonly Patch[]): Comparison => {
    const message = printable(verdict.message + (patches ? whereItDiffers(patches) : ''));
    return { ...verdict, message, updated, ...found, ...(patches && { patches }) };
  };

  const path = pathOf(given);
  if (checked.update && path !== undefined && measures.maxDelta > 0) {
    protect(sources)(path);
    writeWhole(path, await run.stage(() => encode(actual, { ...drawingOptions(checked), format: 'png' })));
    return conclude({ pass: true, message: `${reference ? 'replaced' : 'wrote'} the baseline ${path}${caveat}` }, true);
  }
  const verdict = judge(pair, measures, checked);
  if (verdict.pass && change) {
    return conclude({ pass: false, reason: 'glyphs', message: change.message }, false, change.patches);
  }
  const patches = verdict.reason === 'pixels' ? await documents.patchesIn(mask) : undefined;
  return conclude({ ...verdict, message: verdict.message + remark + caveat }, false, patches);
}

/** Refuses options under which no comparison could be made. */
export function checkReference(options: CompareOptions, hasImageInput: boolean): void {
  const { reference, against, againstCommand, update } = options;
  refuseConflicts(options);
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
