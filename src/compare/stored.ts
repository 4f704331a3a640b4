// Pairs in which no other renderer takes part: each side is an image, or a document that scanvert draws.
import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { formatOfPath } from '../api/formats.js';
import { type Input, readInput } from '../api/loaded.js';
import { isImage } from '../api/options/rules.js';
import { renderLoaded } from '../api/output.js';
import type { Run } from '../api/run.js';
import { type ErrorCode, ScanvertError } from '../base/errors.js';
import { fileTypeOf } from '../base/file-type.js';
import type { RgbaImage } from '../base/image.js';
import type { Limits } from '../base/limits.js';
import type { Pool } from '../batch/create-pool.js';
import { readInputFile, statOf, systemReason } from '../node/files.js';
import { loadSharp, pixelsOf, reasonOf } from '../node/sharp.js';
import { isGzip } from '../xml/gunzip.js';
import { type CompareOptions, drawingOptions, type Reference, type Subject } from './options.js';
import type { Pair } from './pair.js';

export const SVG_NAME = /\.svgz?$/i;
/** After a byte-order mark in any encoding. */
const MARKUP_START = /^[\s\0\ufeff\ufffd]*</;

export async function pairWithStored(
  subject: Subject,
  given: Reference,
  options: CompareOptions,
  run: Run,
  pool?: Pool,
): Promise<Pair> {
  const isDrawn = !isRaster(subject);
  const { actual, warnings, sources } = isDrawn
    ? await drawn(subject as Input, options, run, pool)
    : await run.stage(() => decoded(subject, run.limits));
  const path = pathOf(given);
  if (path !== undefined && !statOf(path)) return { actual, reference: undefined, warnings, sources };
  const name = path === undefined ? 'the reference' : `the reference ${path}`;
  if (!isDocument(given))
    return { actual, reference: await run.stage(() => imageOf(given, name, run.limits)), warnings, sources };

  const { width, height, zoom } = options;
  const size = isDrawn || (width ?? height ?? zoom) ? {} : { width: actual.width, height: actual.height };
  const document = path === undefined ? (given as Input) : pathToFileURL(path);
  const other = await drawn(document, { ...options, ...size }, run, pool).catch((error: ScanvertError) => {
    run.interrupt();
    const place = error.line === undefined ? '' : ` at line ${error.line}`;
    throw new ScanvertError('reference-failed', `cannot draw ${name}${place}: ${error.message}`, { cause: error });
  });
  const itsOwn = other.warnings
    .filter(({ message }) => !warnings.some((warning) => warning.message === message))
    .map(({ line, column, message, ...rest }) => ({ ...rest, message: `in ${name}: ${message}` }));
  return { actual, reference: other.actual, warnings: [...warnings, ...itsOwn], sources };
}

/** A file is known by its name, so that a pipe is not read twice, and bytes by their start. */
export function isRaster(subject: Subject): boolean {
  if (subject instanceof URL) return subject.protocol === 'file:' && formatOfPath(subject.pathname) !== undefined;
  const bytes = bytesOf(subject);
  return bytes ? fileTypeOf(bytes) !== undefined : isImage(subject);
}

function bytesOf(subject: Subject): Uint8Array | undefined {
  if (subject instanceof ArrayBuffer) return new Uint8Array(subject);
  return subject instanceof Uint8Array ? subject : undefined;
}

export function pathOf(reference: Reference | undefined): string | undefined {
  if (reference instanceof URL) return fileURLToPath(reference);
  return typeof reference === 'string' && !isMarkup(reference) ? reference : undefined;
}

function isMarkup(text: string): boolean {
  return MARKUP_START.test(text) && text.trimEnd().endsWith('>');
}

function isDocument(reference: Reference): boolean {
  if (reference instanceof Uint8Array) {
    return isGzip(reference) || MARKUP_START.test(new TextDecoder().decode(reference.subarray(0, 256)));
  }
  const path = pathOf(reference);
  return path === undefined ? typeof reference === 'string' : SVG_NAME.test(path);
}

type Side = Omit<Pair, 'reference'>;

async function drawn(input: Input, options: CompareOptions, run: Run, pool: Pool | undefined): Promise<Side> {
  // A pool does not tell which files it read, and `update` must know.
  if (pool && !options.update) {
    const { warnings, ...actual } = await pool.render(input, drawingOptions(options));
    return { actual, warnings };
  }
  const loaded = await readInput(input, options, run);
  const { warnings, ...actual } = await renderLoaded(loaded, options, run);
  return { actual, warnings, sources: [loaded.source.path ?? [], loaded.linkedFiles].flat() };
}

async function decoded(subject: Subject, limits: Limits): Promise<Side> {
  if (isImage(subject)) return { actual: subject, warnings: [] };
  const sources = subject instanceof URL ? [fileURLToPath(subject)] : [];
  const bytes = bytesOf(subject) ?? readInputFile(sources[0], limits);
  return { actual: await decodeImage(bytes, limits, 'the image', 'invalid-input'), warnings: [], sources };
}

async function imageOf(reference: Reference, name: string, limits: Limits): Promise<RgbaImage> {
  if (isImage(reference)) return reference;
  if (reference instanceof Uint8Array) return decodeImage(reference, limits, name);
  let bytes: Buffer;
  try {
    // Given a path, libvips would answer from its cache after the file has changed.
    bytes = readFileSync(reference);
  } catch (cause) {
    throw new ScanvertError('reference-failed', `cannot read ${name}: ${systemReason(cause)}`, { cause });
  }
  return decodeImage(bytes, limits, name);
}

export async function decodeImage(
  bytes: Uint8Array,
  limits: Limits,
  name: string,
  code: ErrorCode = 'reference-failed',
): Promise<RgbaImage> {
  try {
    return await pixelsOf(loadSharp()(bytes, { limitInputPixels: Math.floor(Math.min(limits.outputPixels, 2 ** 31)) }));
  } catch (cause) {
    throw new ScanvertError(code, `cannot decode ${name}: ${reasonOf(cause)}`, { cause });
  }
}
