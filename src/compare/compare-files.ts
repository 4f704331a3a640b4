import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { asScanvertError } from '../api/run.js';
import { createPool, type Pool } from '../batch/create-pool.js';
import type { FileInput, Search } from '../batch/inputs.js';
import { contentOf, failureOf } from '../batch/job.js';
import { namesFolder } from '../batch/plan.js';
import { encodeImage } from '../node/encode/encode.js';
import { protect, statOf, writeWhole } from '../node/files.js';
import { type Case, findSubjects, mirroredFolders, namesOneFile, orphansIn, planCases } from './cases.js';
import { type Comparison, checkReference, compareChecked } from './compare.js';
import { HtmlReport } from './html-report.js';
import { mapInOrder } from './in-order.js';
import { junitReport } from './junit.js';
import { type CompareFilesOptions, type CompareOptions, checkCompareFilesOptions } from './options.js';
import type { ComparisonPlan, FileComparison } from './result.js';
import { isRaster, SVG_NAME } from './stored.js';

/** Each job may have a browser of its own. */
const MOST_DEFAULT_JOBS = 8;

export async function* compareFiles(
  inputs: FileInput | readonly FileInput[],
  options?: CompareFilesOptions,
): AsyncGenerator<FileComparison, void> {
  const checked = checkCompareFilesOptions(options);
  const { diff, report, junit, onPlan, jobs = defaultJobs(checked), ...shared } = checked;
  const search = await findSubjects(inputs);
  const cases = planCases(search, checked);
  checkReference(
    { ...shared, reference: cases[0]?.baseline },
    cases.length > 0 && cases.every(({ input }) => isRaster(contentOf(input))),
  );
  if (junit !== undefined) protect(cases.flatMap(({ input, baseline }) => [input.path, baseline ?? []].flat()))(junit);
  const html = report === undefined ? undefined : new HtmlReport(report);
  const plan = await planOf([inputs].flat(), search, cases, checked);
  onPlan?.(plan);
  const results: FileComparison[] = [];
  const pool = jobs > 1 && cases.length > 1 ? createPool({ size: jobs }) : undefined;
  const work = async (each: Case, index: number, signal: AbortSignal): Promise<FileComparison> => {
    const [found, comparison] = await compareCase(each, { ...shared, signal }, pool);
    const result = { ...found, total: cases.length };
    await html?.add(index, result, comparison);
    return result;
  };
  try {
    for await (const result of mapInOrder(cases, jobs, work, shared.signal)) {
      results.push(result);
      yield result;
    }
  } finally {
    await pool?.close();
  }
  html?.finish(plan);
  if (junit !== undefined) writeWhole(junit, junitReport(results));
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
  const { reference, report } = options;
  if (reference === undefined) {
    const { name } = await (await import('./renderers/choose.js')).chooseRenderer(options);
    return { against: name, orphans: [], mirrored: mirroredFolders(found) };
  }
  if (namesOneFile(reference)) return { against: reference, orphans: [] };
  const documents = cases.filter(({ baseline = '' }) => SVG_NAME.test(baseline) && statOf(baseline)).length;
  const images = cases.filter(({ baseline = '' }) => statOf(baseline)).length - documents;
  const kinds = documents === 0 ? 'baselines' : images === 0 ? 'SVG files' : `${images} PNG and ${documents} SVG files`;
  // Whoever names some files does not mean that the others are gone.
  const isWhole = given.every((input) => typeof input === 'string' && namesFolder(input));
  const orphans = isWhole
    ? await orphansIn(reference, cases, report === undefined ? [] : [join(report, 'images')])
    : [];
  return { against: `the ${kinds} in ${reference}`, orphans };
}

async function compareCase(
  { input, baseline, diffFile }: Case,
  options: CompareOptions,
  pool: Pool | undefined,
): Promise<[Omit<FileComparison, 'total'>, Comparison?]> {
  const names = { input: input.path, baseline };
  try {
    const comparison = await compareChecked(contentOf(input), { ...options, reference: baseline }, pool);
    const { pass, updated, actual, reference, diff, ...measures } = comparison;
    const status = updated ? 'updated' : pass ? 'passed' : 'failed';
    const written = pass || !reference ? undefined : diffFile;
    if (written !== undefined) writeWhole(written, await encodeImage(diff, {}));
    return [
      { ...names, status, width: actual.width, height: actual.height, ...measures, diffFile: written },
      comparison,
    ];
  } catch (cause) {
    const error = asScanvertError(cause);
    if (error.code === 'aborted') throw error;
    return [{ ...names, status: 'error', message: error.message, warnings: [], error: failureOf(error) }];
  }
}
