// Decides what each input is compared with, before any work starts.
import { realpathSync } from 'node:fs';
import { extname, isAbsolute, join, relative, resolve } from 'node:path';
import { optionError } from '../api/options/rules.js';
import { ScanvertError } from '../base/errors.js';
import { type FileInput, type FoundInput, findInputs, type Search } from '../batch/inputs.js';
import { contentOf } from '../batch/job.js';
import { claims, namesFolder } from '../batch/plan.js';
import { formatOfPath } from '../encode/formats.js';
import { statOf } from '../node/files.js';
import type { CompareFilesOptions } from './options.js';
import { isRaster, SVG_NAME } from './stored.js';

const PNG = '.[pP][nN][gG]';
/** In order of preference. */
const REFERENCE_EXTENSIONS = ['png', 'svg', 'svgz'];

export interface Case {
  readonly input: FoundInput;
  readonly baseline: string | undefined;
  readonly diffFile: string | undefined;
}

/** A folder or glob stands for its SVG files. Only if it has none does it stand for its PNG files. */
export async function findSubjects(inputs: FileInput | readonly FileInput[]): Promise<Search> {
  const search = await findInputs(inputs);
  const found = [...search.found];
  for (const input of search.fruitless) {
    const images = (await findInputs(namesFolder(input) ? pngsIn(input) : input + PNG)).found;
    if (images.length === 0) throw new ScanvertError('read-failed', `found no SVG file in ${input}, and no PNG`);
    for (const image of images) found.push(image);
  }
  return { ...search, found };
}

function pngsIn(folder: string): string {
  return join(folder, `**/*${PNG}`);
}

export async function planCases(
  { found, single }: Search,
  { reference, diff, report }: CompareFilesOptions,
): Promise<Case[]> {
  const isOneFile = reference !== undefined && namesOneFile(reference);
  if (isOneFile && !single) {
    throw optionError(`the reference ${reference} is one image, but a folder is needed for several inputs`);
  }
  const baselines = reference === undefined || isOneFile ? [reference] : await counterpartsIn(reference, found, report);
  const claim = claims();
  return found.map((input, index) => {
    const baseline = baselines[index];
    const diffFile = diff === undefined ? undefined : join(diff, `${input.stem}.diff.png`);
    for (const path of [baseline, diffFile]) if (path !== undefined) claim(path, input.path);
    return { input, baseline, diffFile };
  });
}

export function namesOneFile(reference: string): boolean {
  return !namesFolder(reference) && Boolean(SVG_NAME.test(reference) || formatOfPath(reference) || statOf(reference));
}

/**
 * Never the input itself, which would always pass, as it would where baselines stand beside their documents. In a
 * folder of SVG references, a missing one is an SVG file too: a PNG under its name would hide it once it is there.
 */
async function counterpartsIn(folder: string, inputs: readonly FoundInput[], report?: string): Promise<string[]> {
  const candidates = inputs.map((input) =>
    REFERENCE_EXTENSIONS.map((extension) => join(folder, `${input.stem}.${extension}`)).filter(
      (path) => input.data !== undefined || !isSameFile(path, input.path),
    ),
  );
  const existing = candidates.map((paths) => paths.find(statOf));
  const ofDocuments = existing.includes(undefined) && isMostlySvg(await referencesIn(folder, inputs, report));
  return inputs.map((input, index) => {
    const paths = candidates[index];
    const standsApart = paths.length === REFERENCE_EXTENSIONS.length;
    return existing[index] ?? paths[ofDocuments && standsApart && !isRaster(contentOf(input)) ? 1 : 0];
  });
}

/** The SVG and PNG files in a folder, but for the inputs and the images that a comparison writes. */
async function referencesIn(folder: string, inputs: readonly FoundInput[], report?: string): Promise<FoundInput[]> {
  if (!statOf(folder)) return [];
  const own = new Set(inputs.map(({ path }) => resolve(path)));
  const { found } = await findInputs([folder, pngsIn(folder)]);
  const isOfReport = (path: string): boolean => report !== undefined && isInside(join(report, 'images'), path);
  return found.filter(({ path, stem }) => !own.has(resolve(path)) && !stem.endsWith('.diff') && !isOfReport(path));
}

function isMostlySvg(references: readonly FoundInput[]): boolean {
  return 2 * references.filter(({ path }) => SVG_NAME.test(path)).length > references.length;
}

function isSameFile(one: string, other: string): boolean {
  return Boolean(statOf(one) && statOf(other)) && realpathSync(one) === realpathSync(other);
}

/** The references in a folder that no input asks for, of the kinds that are in use. */
export async function orphansIn(folder: string, cases: readonly Case[], report?: string): Promise<string[]> {
  const inputs = cases.map(({ input }) => input);
  const stems = new Set(inputs.map(({ stem }) => stem));
  const kinds = new Set(cases.map(({ baseline = '' }) => SVG_NAME.test(baseline)));
  return (await referencesIn(folder, inputs, report))
    .filter(({ path, stem }) => !stems.has(stem) && kinds.has(SVG_NAME.test(path)))
    .map(({ path }) => path);
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !way.startsWith('..') && !isAbsolute(way);
}

/** The folder that was given, or that the file stands in. */
export function folderOf({ path, stem }: FoundInput): string {
  return path.slice(0, path.length - stem.length - extname(path).length) || './';
}

/** Two folders of inputs in which most names are the same, as a "before" and an "after" have. */
export function mirroredFolders(found: readonly FoundInput[]): [string, string] | undefined {
  const stemsByFolder = new Map<string, Set<string>>();
  for (const input of found) {
    const folder = folderOf(input);
    stemsByFolder.set(folder, (stemsByFolder.get(folder) ?? new Set<string>()).add(input.stem));
  }
  if (stemsByFolder.size !== 2) return undefined;
  const [[first, inFirst], [second, inSecond]] = stemsByFolder;
  const shared = [...inFirst].filter((stem) => inSecond.has(stem)).length;
  return 2 * shared > Math.min(inFirst.size, inSecond.size) ? [first, second] : undefined;
}
