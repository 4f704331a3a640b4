// Decides what each input is compared with, before any work starts.
import { realpathSync } from 'node:fs';
import { extname, isAbsolute, join, relative, resolve } from 'node:path';
import { formatOfPath } from '../api/formats.js';
import { optionError } from '../api/options/rules.js';
import { ScanvertError } from '../base/errors.js';
import { type FileInput, type FoundInput, findInputs, type Search } from '../batch/inputs.js';
import { claims, namesFolder } from '../batch/plan.js';
import { statOf } from '../node/files.js';
import type { CompareFilesOptions } from './options.js';
import { SVG_NAME } from './stored.js';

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

export function planCases({ found, single }: Search, { reference, diff, update }: CompareFilesOptions): Case[] {
  const isOneFile = reference !== undefined && namesOneFile(reference);
  if (isOneFile && !single) {
    throw optionError(`the reference ${reference} is one image, but a folder is needed for several inputs`);
  }
  const claim = claims();
  return found.map((input) => {
    const baseline = reference === undefined || isOneFile ? reference : counterpartIn(reference, input, update);
    const diffFile = diff === undefined ? undefined : join(diff, `${input.stem}.diff.png`);
    for (const path of [baseline, diffFile]) if (path !== undefined) claim(path, input.path);
    return { input, baseline, diffFile };
  });
}

export function namesOneFile(reference: string): boolean {
  return !namesFolder(reference) && Boolean(SVG_NAME.test(reference) || formatOfPath(reference) || statOf(reference));
}

/** Never the input itself, which would always pass, as it would where baselines stand beside their documents. */
function counterpartIn(folder: string, input: FoundInput, update: boolean | undefined): string {
  const candidates = REFERENCE_EXTENSIONS.map((extension) => join(folder, `${input.stem}.${extension}`));
  const others = candidates.filter((path) => input.data !== undefined || !isSameFile(path, input.path));
  return update ? candidates[0] : (others.find(statOf) ?? others[0]);
}

function isSameFile(one: string, other: string): boolean {
  return Boolean(statOf(one) && statOf(other)) && realpathSync(one) === realpathSync(other);
}

/** The references in a folder that no input asks for, of the kinds that are in use. */
export async function orphansIn(folder: string, cases: readonly Case[], outputs: readonly string[]): Promise<string[]> {
  if (!statOf(folder)) return [];
  const isUsed = (kind: RegExp): boolean => cases.some(({ baseline = '' }) => kind.test(baseline) && statOf(baseline));
  const patterns = [isUsed(SVG_NAME) ? folder : [], isUsed(/\.png$/) || !isUsed(SVG_NAME) ? pngsIn(folder) : []].flat();
  const stems = new Set(cases.map(({ input }) => input.stem));
  const inputs = new Set(cases.map(({ input }) => resolve(input.path)));
  return (await findInputs(patterns)).found
    .filter(({ path, stem }) => !stems.has(stem) && !inputs.has(resolve(path)) && !stem.endsWith('.diff'))
    .map(({ path }) => path)
    .filter((path) => !outputs.some((output) => isInside(output, path)));
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !way.startsWith('..') && !isAbsolute(way);
}

/** Two folders of inputs in which most names are the same, as a "before" and an "after" have. */
export function mirroredFolders(found: readonly FoundInput[]): [string, string] | undefined {
  const stemsByFolder = new Map<string, Set<string>>();
  for (const { path, stem } of found) {
    const folder = path.slice(0, path.length - stem.length - extname(path).length) || './';
    stemsByFolder.set(folder, (stemsByFolder.get(folder) ?? new Set<string>()).add(stem));
  }
  if (stemsByFolder.size !== 2) return undefined;
  const [[first, inFirst], [second, inSecond]] = stemsByFolder;
  const shared = [...inFirst].filter((stem) => inSecond.has(stem)).length;
  return 2 * shared > Math.min(inFirst.size, inSecond.size) ? [first, second] : undefined;
}
