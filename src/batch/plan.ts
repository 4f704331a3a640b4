// Decides every output's name, and refuses a plan that would lose a file, before any work starts.
import { basename, dirname, extname, join } from 'node:path';
import { refuseConflicts } from '../api/options/conflicts.js';
import { optionError } from '../api/options/rules.js';
import type { ScanvertError } from '../base/errors.js';
import { extensionOf, FORMATS, type Format, formatOfPath, iconSizesOf } from '../encode/formats.js';
import { destinationOf, protect, statOf } from '../node/files.js';
import type { FoundInput, Search } from './inputs.js';
import type { Rendition } from './job.js';
import { defaultTemplate, fill, isTemplate, type NameKey, type NameValues } from './names.js';
import { type BatchOptions, sharedOptions } from './options.js';
import { distinct, renditionsOf, varyingKeys } from './renditions.js';

export interface Target {
  readonly rendition: Rendition;
  /**
   * The members of a series are known only once the document has been read. The function names one, and throws if
   * that would lose a file.
   */
  readonly path: string | ((member: NameValues) => string);
}

/** One document and all that is made from it. */
export interface Plan {
  readonly input: FoundInput;
  readonly targets: readonly Target[];
}

export async function planFiles({ found, single }: Search, options: BatchOptions): Promise<Plan[]> {
  const guard = protect(found.filter(({ data }) => !data).map(({ path }) => path));
  const claim = claims();

  function targetOf(input: FoundInput, rendition: Rendition, { file, template, format, varying }: Naming): Target {
    const folder = options.output === undefined ? dirname(input.path) : join(options.output, dirname(input.stem));
    const { id, width, height, zoom } = rendition.options;
    const known = { name: basename(input.stem), ext: extensionOf(format) };
    const pathFor = (member: NameValues): string => {
      const values = { id: id?.replace(/^#/, ''), width, height, zoom, ...member, ...known };
      const path = file ?? join(folder, fill(template, values));
      guard(path);
      claim(path, describe(input, varying, values) + (formats.length > 1 ? ` as ${format}` : ''));
      return path;
    };
    if (!rendition.series) return { rendition, path: pathFor({}) };
    // A mistake in the template need not wait for the members.
    fill(template, { width, height, zoom, id: '', frame: '', ...known });
    return { rendition, path: pathFor };
  }

  const formats = distinct(options.format);
  const outputs: [Rendition, Naming][] = [];
  for (const format of formats) {
    const naming = namingOf({ ...options, format }, single && formats.length === 1);
    for (const rendition of renditionsOf(options, naming.format)) {
      // What does not depend on the document is refused once, and not for each file.
      const all = { ...sharedOptions(options), ...rendition.options };
      refuseConflicts(all);
      if (iconSizesOf(naming.format)) (await import('../api/icon-framings.js')).iconFramings(all);
      outputs.push([rendition, naming]);
    }
  }
  return found.map((input) => ({ input, targets: outputs.map((output) => targetOf(input, ...output)) }));
}

function describe(input: FoundInput, varying: readonly NameKey[], values: NameValues): string {
  return [input.path, ...varying.map((key) => `at ${key} ${values[key]}`)].join(' ');
}

/** Returns a function that throws when a second writer asks for the same file. */
export function claims(): (path: string, writer: string) => void {
  const writers = new Map<string, string>();
  return (path, writer) => {
    const real = destinationOf(path);
    // The usual file systems of macOS and Windows ignore case.
    const key = process.platform === 'linux' ? real : real.normalize().toLowerCase();
    const rival = writers.get(key);
    if (rival !== undefined) throw optionError(`${rival} and ${writer} would both use ${path}`);
    writers.set(key, writer);
  };
}

/** Whether a path stands for a folder whatever else is given. */
export function namesFolder(path: string): boolean {
  return /[\\/]$/.test(path) || statOf(path)?.isDirectory() === true;
}

interface Naming {
  /** The output, if it names a file and not a folder. */
  readonly file: string | undefined;
  readonly template: string;
  readonly format: Format;
  readonly varying: readonly NameKey[];
}

type InOneFormat = BatchOptions & { readonly format?: Format };

function namingOf(options: InOneFormat, single: boolean): Naming {
  const file = outputFile(options, single);
  const usual = options.animate && !options.name?.includes('{frame}') ? 'gif' : 'png';
  const format = options.format ?? formatOf(file ?? (options.name ?? '{name}.{ext}').replace('{ext}', usual), usual);
  const varying = varyingKeys(options, format);
  const template = options.name ?? defaultTemplate(varying);
  if (options.symbols && !template.includes('{id}')) throw optionError('with --symbols, the name needs {id}');
  if (varying.includes('frame') && !template.includes('{frame}')) throw stillFormatError(format);
  return { file, format, template, varying };
}

function outputFile(options: InOneFormat, single: boolean): string | undefined {
  const { output, name } = options;
  if (output === undefined || namesFolder(output)) return undefined;
  if (isTemplate(output)) {
    throw optionError(`the output ${output} is not a template: give it a folder, and put the template in --name`);
  }
  const named = formatOfPath(output);
  const format = options.format ?? named ?? (options.animate ? 'gif' : 'png');
  const varying = varyingKeys(options, format);
  if (single && varying.length === 0 && name === undefined) return output;
  if (named && varying.includes('frame') && name === undefined) throw stillFormatError(format);
  if (named === undefined && statOf(output) === undefined) return undefined;
  throw optionError(`the output ${output} names one file, but a folder is needed for several images or with --name`);
}

function stillFormatError(format: Format): ScanvertError {
  return optionError(`a ${format} file cannot move: choose gif or webp, or a folder and a --name with {frame}`);
}

function formatOf(path: string, usual: Format): Format {
  const format = formatOfPath(path) ?? (statOf(path)?.isFile() === false ? usual : undefined);
  if (format !== undefined) return format;
  const remedy = extname(path) === '' ? ', or end a folder with a slash' : '';
  throw optionError(`cannot tell the format from the name ${path}: give one of ${FORMATS.join(', ')} with -f${remedy}`);
}
