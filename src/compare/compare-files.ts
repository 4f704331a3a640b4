import { availableParallelism } from 'node:os';
import { join, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { optionError } from '../api/options/rules.js';
import { asScanvertError, Run } from '../api/run.js';
import type { RgbaImage } from '../base/image.js';
import { createPool, type Pool } from '../batch/create-pool.js';
import type { FileInput, Search } from '../batch/inputs.js';
import { contentOf, failureOf } from '../batch/job.js';
import { namesFolder } from '../batch/plan.js';
import { protect, statOf, writeWhole } from '../node/files.js';
import { NODE_HOST } from '../node/host.js';
import { encode } from '../node/library.js';
import { type Case, findSubjects, folderOf, mirroredFolders, namesOneFile, orphansIn, planCases } from './cases.js';
import { type Comparison, checkReference, compareChecked } from './compare.js';
import { withIgnoredHidden } from './elements/ignore.js';
import { HtmlReport } from './html-report.js';
import { mapInOrder } from './in-order.js';
import { junitReport } from './junit.js';
import { type CompareFilesOptions, type CompareOptions, checkCompareFilesOptions } from './options.js';
import type { Sides } from './report/data.js';
import type { ComparisonPlan, FileComparison } from './result.js';
import { isRaster, SVG_NAME, sideOf } from './stored.js';

/** Each job may have a browser of its own. */
const MOST_DEFAULT_JOBS = 8;
const NOT_UPDATED = '. An SVG reference is never written by --update: copy the input';

export async function* compareFiles(
  inputs: FileInput | readonly FileInput[],
  options?: CompareFilesOptions,
): AsyncGenerator<FileComparison, void> {
  const checked = checkCompareFilesOptions(options);
  const { diff, report, junit, onPlan, failOnMissing, jobs = defaultJobs(checked), ...shared } = checked;
  const search = await findSubjects(inputs);
  const cases = await planCases(search, checked);
  checkRun(checked, cases);
  const html = report === undefined ? undefined : new HtmlReport(report);
  const plan = await planOf([inputs].flat(), search, cases, checked);
  onPlan?.(plan);
  const total = cases.length + (failOnMissing ? plan.orphans.length : 0);
  const results: FileComparison[] = [];
  const pool = jobs > 1 && cases.length > 1 ? createPool({ size: jobs }) : undefined;
  const compareOne = async (each: Case, index: number, signal: AbortSignal): Promise<FileComparison> => {
    const [found, comparison] = await compareCase(each, { ...shared, signal }, pool);
    const result = { ...found, total };
    await html?.add(index, result, comparison, sidesOf(each, checked, plan));
    return result;
  };
  const showOrphan = async (path: string, index: number, signal: AbortSignal): Promise<FileComparison> => {
    const result = { ...missingInput(path), total };
    const images = html && { reference: await pictureOfOrphan(path, { ...shared, signal }, pool) };
    await html?.add(cases.length + index, result, images, {
      actual: '',
      reference: join(String(shared.reference), sep),
    });
    return result;
  };
  try {
    for await (const result of mapInOrder(cases, jobs, compareOne, shared.signal)) {
      results.push(result);
      yield result;
    }
    for await (const result of mapInOrder(plan.orphans, jobs, showOrphan, shared.signal)) {
      if (!failOnMissing) continue;
      results.push(result);
      yield result;
    }
    html?.finish(plan);
  } finally {
    html?.discardUnfinished();
    await pool?.close();
  }
  if (junit !== undefined) writeWhole(junit, junitReport(results));
}

/** Refuses what would fail for every file. */
function checkRun(options: CompareFilesOptions, cases: readonly Case[]): void {
  const { reference, failOnMissing, junit } = options;
  const isFolder = reference !== undefined && !namesOneFile(reference);
  const areImages = cases.length > 0 && cases.every(({ input }) => isRaster(contentOf(input)));
  // In a folder, each file has its own answer to `update`.
  checkReference(isFolder ? { ...options, update: false } : options, areImages);
  withIgnoredHidden(options);
  if (failOnMissing && !isFolder) throw optionError('--fail-on-missing needs a folder of references');
  if (junit !== undefined) protect(cases.flatMap(({ input, baseline }) => [input.path, baseline ?? []].flat()))(junit);
}

/** Jobs share this thread for part of their work, so with several a file's time-out would count its neighbours' time. */
function defaultJobs({ timeout }: CompareFilesOptions): number {
  return timeout === undefined ? Math.min(availableParallelism(), MOST_DEFAULT_JOBS) : 1;
}

async function planOf(
  given: readonly FileInput[],
  { found }: Search,
  cases: readonly Case[],
  options: CompareFilesOptions,
): Promise<ComparisonPlan> {
  const { reference, report, failOnMissing } = options;
  if (reference === undefined) {
    const { name } = await (await import('./renderers/choose.js')).chooseRenderer(options);
    return { against: name, orphans: [], mirrored: mirroredFolders(found) };
  }
  if (namesOneFile(reference)) return { against: reference, orphans: [] };
  const documents = cases.filter(({ baseline = '' }) => SVG_NAME.test(baseline) && statOf(baseline)).length;
  const images = cases.filter(({ baseline = '' }) => statOf(baseline)).length - documents;
  const kinds = documents === 0 ? 'baselines' : images === 0 ? 'SVG files' : `${images} PNG and ${documents} SVG files`;
  // Whoever names some files does not mean that the others are gone.
  const isWhole = failOnMissing || given.every((input) => typeof input === 'string' && namesFolder(input));
  const orphans = isWhole ? await orphansIn(reference, cases, report) : [];
  return { against: `the ${kinds} in ${reference}`, orphans };
}

async function compareCase(
  { input, baseline, diffFile }: Case,
  options: CompareOptions,
  pool: Pool | undefined,
): Promise<[Omit<FileComparison, 'total'>, Comparison?]> {
  const names = { input: input.path, baseline };
  try {
    const isDocument = SVG_NAME.test(baseline ?? '');
    const update = options.update && !isDocument;
    const comparison = await compareChecked(contentOf(input), { ...options, reference: baseline, update }, pool);
    const { pass, updated, actual, reference, diff, ...measures } = comparison;
    const message = measures.message + (options.update && isDocument && !pass ? NOT_UPDATED : '');
    const status = updated ? 'updated' : pass ? 'passed' : 'failed';
    const written = pass || !reference ? undefined : diffFile;
    if (written !== undefined) writeWhole(written, await encode(diff));
    return [
      { ...names, status, width: actual.width, height: actual.height, ...measures, message, diffFile: written },
      comparison,
    ];
  } catch (cause) {
    const error = asScanvertError(cause);
    if (error.code === 'aborted') throw error;
    return [{ ...names, status: 'error', message: error.message, warnings: [], error: failureOf(error) }];
  }
}

function missingInput(path: string): Omit<FileComparison, 'total'> {
  const message = 'no input has this reference';
  return { input: path, baseline: path, status: 'failed', reason: 'missing-input', message, warnings: [] };
}

/** One that cannot be drawn is listed without a picture. */
async function pictureOfOrphan(path: string, options: CompareOptions, pool?: Pool): Promise<RgbaImage | undefined> {
  try {
    return (await sideOf(pathToFileURL(path), options, new Run(options, NODE_HOST), pool)).actual;
  } catch (cause) {
    if (asScanvertError(cause).code === 'aborted') throw cause;
    return undefined;
  }
}

function sidesOf({ input, baseline }: Case, { reference }: CompareFilesOptions, { against }: ComparisonPlan): Sides {
  if (reference === undefined) return { actual: 'scanvert', reference: against };
  const isInFolder = reference !== baseline && resolve(folderOf(input)) !== resolve(reference);
  return isInFolder
    ? { actual: folderOf(input), reference: join(reference, sep) }
    : { actual: input.path, reference: String(baseline) };
}
