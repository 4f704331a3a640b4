import { join } from 'node:path';
import { formatOfPath } from '../api/formats.js';
import { optionError } from '../api/options/rules.js';
import { asScanvertError } from '../api/run.js';
import { type FileInput, type FoundInput, findInputs, refuseFruitless, type Search } from '../batch/inputs.js';
import { contentOf, failureOf } from '../batch/job.js';
import { claims, namesFolder } from '../batch/plan.js';
import { encodeImage } from '../node/encode/encode.js';
import { protect, statOf, writeWhole } from '../node/files.js';
import { type Comparison, checkReference, compare } from './compare.js';
import { HtmlReport } from './html-report.js';
import { junitReport } from './junit.js';
import { type CompareFilesOptions, type CompareOptions, checkCompareFilesOptions } from './options.js';
import type { FileComparison } from './result.js';

/**
 * Compares files, folders and globs, and yields a result for each document in turn. The reports are written after the
 * last one. A document that cannot be compared is a result too.
 */
export async function* compareFiles(
  inputs: FileInput | readonly FileInput[],
  options?: CompareFilesOptions,
): AsyncGenerator<FileComparison, void> {
  const { diff, report, junit, ...shared } = checkCompareFilesOptions(options);
  const search = await findInputs(inputs);
  refuseFruitless(search);
  const cases = planCases(search, shared.reference, diff);
  checkReference({ ...shared, reference: cases[0]?.baseline });
  if (junit !== undefined) protect(cases.flatMap(({ input, baseline }) => [input.path, baseline ?? []].flat()))(junit);
  const html = report === undefined ? undefined : new HtmlReport(report);
  const results: FileComparison[] = [];
  for (const each of cases) {
    const [found, comparison] = await compareCase(each, shared);
    const result = { ...found, total: cases.length };
    await html?.add(result, comparison);
    results.push(result);
    yield result;
  }
  html?.finish(shared.reference ?? 'librsvg');
  if (junit !== undefined) writeWhole(junit, junitReport(results));
}

interface Case {
  readonly input: FoundInput;
  readonly baseline: string | undefined;
  readonly diffFile: string | undefined;
}

function planCases({ found, single }: Search, reference: string | undefined, diff: string | undefined): Case[] {
  const oneImage =
    reference !== undefined && !namesFolder(reference) && Boolean(formatOfPath(reference) ?? statOf(reference));
  if (oneImage && !single)
    throw optionError(`the reference ${reference} is one image, but a folder is needed for several inputs`);
  const claim = claims();
  return found.map((input) => {
    const baseline = reference === undefined || oneImage ? reference : join(reference, `${input.stem}.png`);
    const diffFile = diff === undefined ? undefined : join(diff, `${input.stem}.diff.png`);
    for (const path of [baseline, diffFile]) if (path !== undefined) claim(path, input.path);
    return { input, baseline, diffFile };
  });
}

async function compareCase(
  { input, baseline, diffFile }: Case,
  options: CompareOptions,
): Promise<[Omit<FileComparison, 'total'>, Comparison?]> {
  const names = { input: input.path, baseline };
  try {
    const comparison = await compare(contentOf(input), { ...options, reference: baseline });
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
