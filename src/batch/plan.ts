// Decides every output's name, and refuses a plan that would lose a file, before any work starts.
import { realpathSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { extensionOf, FORMATS, type Format, formatOfPath } from '../api/formats.js';
import { optionError } from '../api/options/rules.js';
import { quote } from '../base/errors.js';
import { protect, statOf } from '../node/files.js';
import type { FoundInput, Search } from './inputs.js';
import type { BatchOptions } from './options.js';

export interface Target {
  readonly path: string;
  readonly format: Format;
  readonly width: number | undefined;
}

/** One document and all that is made from it. */
export interface Job {
  readonly input: FoundInput;
  readonly targets: readonly Target[];
}

const PLACEHOLDER = /\{(\w*)\}/g;

export function planJobs({ found, single }: Search, options: BatchOptions): Job[] {
  const widths = [...new Set([options.width].flat())];
  const file = outputFile(options, single && widths.length === 1);
  const template = options.name ?? (widths.length > 1 ? '{name}-{width}.{ext}' : '{name}.{ext}');
  const format = options.format ?? formatOf(file ?? template.replace('{ext}', 'png'));
  const jobs = found.map((input) => {
    const folder = options.output === undefined ? dirname(input.path) : join(options.output, dirname(input.stem));
    const values = { name: basename(input.stem), ext: extensionOf(format) };
    const pathFor = (width: number | undefined): string => file ?? join(folder, fill(template, { ...values, width }));
    return { input, targets: widths.map((width) => ({ path: pathFor(width), format, width })) };
  });
  const guard = protect(found.filter(({ data }) => !data).map(({ path }) => path));
  const claim = claims();
  for (const { input, targets } of jobs) {
    for (const { path, width } of targets) {
      guard(path);
      claim(path, widths.length > 1 ? `${input.path} at width ${width}` : input.path);
    }
  }
  return jobs;
}

/** Returns a function that throws when a second writer asks for the same file. */
export function claims(): (path: string, writer: string) => void {
  const writers = new Map<string, string>();
  return (path, writer) => {
    const real = statOf(path) ? realpathSync(path) : resolve(path);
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

/** The output, if it names a file and not a folder. */
function outputFile({ output, name }: BatchOptions, oneImage: boolean): string | undefined {
  if (output === undefined || namesFolder(output)) return undefined;
  if (/\{(name|width|ext)\}/.test(output)) {
    throw optionError(`the output ${output} is not a template: give it a folder, and put the template in --name`);
  }
  if (oneImage && name === undefined) return output;
  if (formatOfPath(output) === undefined && statOf(output) === undefined) return undefined;
  throw optionError(`the output ${output} names one file, but a folder is needed for several images or with --name`);
}

function formatOf(path: string): Format {
  const format = formatOfPath(path) ?? (statOf(path)?.isFile() === false ? 'png' : undefined);
  if (format !== undefined) return format;
  const remedy = extname(path) === '' ? ', or end a folder with a slash' : '';
  throw optionError(`cannot tell the format from the name ${path}: give one of ${FORMATS.join(', ')} with -f${remedy}`);
}

function fill(template: string, values: Readonly<Record<string, string | number | undefined>>): string {
  return template.replace(PLACEHOLDER, (placeholder: string, key: string) => {
    if (!Object.hasOwn(values, key)) {
      throw optionError(`expected {name}, {width} or {ext} in the name but received ${quote(placeholder)}`);
    }
    if (values[key] === undefined) throw optionError(`the name has ${placeholder}, but no ${key} is given`);
    return String(values[key]);
  });
}
