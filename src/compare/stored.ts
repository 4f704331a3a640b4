// Pairs in which no other renderer takes part: each side is an image, or a document that scanvert draws.
import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Input, readAgain, readInput } from '../api/loaded.js';
import { isImage } from '../api/options/rules.js';
import { renderLoaded } from '../api/output.js';
import type { Run } from '../api/run.js';
import { type ErrorCode, printable, ScanvertError } from '../base/errors.js';
import { fileTypeOf } from '../base/file-type.js';
import type { RgbaImage } from '../base/image.js';
import type { Limits } from '../base/limits.js';
import { bytesOf, isUrl } from '../base/realms.js';
import type { Pool } from '../batch/create-pool.js';
import { formatOfPath } from '../encode/formats.js';
import { readInputFile, statOf, systemReason } from '../node/files.js';
import { loadSharp, pixelsOf, reasonOf } from '../node/sharp.js';
import { isGzip } from '../xml/gunzip.js';
import { type CompareOptions, drawingOptions, type Reference, type Subject } from './options.js';
import type { Drawing, Pair } from './pair.js';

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
  const { drawing, ...side } = await sideOf(subject, options, run, pool);
  const { actual, warnings } = side;
  const drawings = { actual: drawing };
  const path = pathOf(given);
  if (path !== undefined && !statOf(path)) return { ...side, reference: undefined, drawings };
  const name = path === undefined ? 'the reference' : `the reference ${printable(path)}`;
  if (!isDocument(given)) {
    return { ...side, reference: await run.stage(() => imageOf(given, name, run.limits)), drawings };
  }

  const { width, height, zoom } = options;
  const size = drawing || (width ?? height ?? zoom) ? {} : { width: actual.width, height: actual.height };
  const document = path === undefined ? (given as Input) : pathToFileURL(path);
  const other = await drawn(document, { ...options, ...size }, run, pool).catch((error: ScanvertError) => {
    run.interrupt();
    const place = error.line === undefined ? '' : ` at line ${error.line}`;
    throw new ScanvertError('reference-failed', `cannot draw ${name}${place}: ${error.message}`, { cause: error });
  });
  const itsOwn = other.warnings
    .filter(({ message }) => !warnings.some((warning) => warning.message === message))
    .map(({ line, column, message, ...rest }) => ({ ...rest, message: `in ${name}: ${message}` }));
  return {
    ...side,
    reference: other.actual,
    warnings: [...warnings, ...itsOwn],
    drawings: { ...drawings, reference: other.drawing },
  };
}

/** A file is known by its name, so that a pipe is not read twice, and bytes by their start. */
export function isRaster(subject: Subject): boolean {
  if (isUrl(subject)) return subject.protocol === 'file:' && formatOfPath(subject.pathname) !== undefined;
  const bytes = bytesOf(subject);
  return bytes ? fileTypeOf(bytes) !== undefined : isImage(subject);
}

export function pathOf(reference: Reference | undefined): string | undefined {
  if (isUrl(reference)) return fileURLToPath(reference.href);
  return typeof reference === 'string' && !isMarkup(reference) ? reference : undefined;
}

function isMarkup(text: string): boolean {
  return MARKUP_START.test(text) && text.trimEnd().endsWith('>');
}

function isDocument(reference: Reference): boolean {
  const bytes = bytesOf(reference);
  if (bytes) return isGzip(bytes) || MARKUP_START.test(new TextDecoder().decode(bytes.subarray(0, 256)));
  const path = pathOf(reference);
  return path === undefined ? typeof reference === 'string' : SVG_NAME.test(path);
}

interface Side extends Pick<Pair, 'actual' | 'warnings' | 'sources'> {
  readonly drawing?: Drawing;
}

export function sideOf(subject: Subject, options: CompareOptions, run: Run, pool?: Pool): Promise<Side> {
  return isRaster(subject)
    ? run.stage(() => decoded(subject, run.limits))
    : drawn(subject as Input, options, run, pool);
}

async function drawn(input: Input, options: CompareOptions, run: Run, pool: Pool | undefined): Promise<Side> {
  // A pool does not tell which files it read, and `update` must know.
  if (pool && !options.update) {
    const { warnings, ...actual } = await pool.render(input, drawingOptions(options));
    return { actual, warnings, drawing: { options, warnings, read: (request) => readInput(input, request, run) } };
  }
  const loaded = await readInput(input, options, run);
  const { warnings, ...actual } = await renderLoaded(loaded, options, run);
  const sources = [loaded.source.path ?? [], loaded.linkedFiles].flat();
  return {
    actual,
    warnings,
    sources,
    drawing: { options, warnings, read: (request) => readAgain(loaded, request, run) },
  };
}

async function decoded(subject: Subject, limits: Limits): Promise<Side> {
  if (isImage(subject)) return { actual: subject, warnings: [] };
  const sources = isUrl(subject) ? [fileURLToPath(subject.href)] : [];
  const bytes = bytesOf(subject) ?? readInputFile(sources[0], limits);
  return { actual: await decodeImage(bytes, limits, 'the image', 'invalid-input'), warnings: [], sources };
}

async function imageOf(reference: Reference, name: string, limits: Limits): Promise<RgbaImage> {
  if (isImage(reference)) return reference;
  let bytes: Uint8Array;
  try {
    // Given a path, libvips would answer from its cache after the file has changed.
    bytes = bytesOf(reference) ?? readFileSync(String(pathOf(reference)));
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
    const sharp = await loadSharp();
    return await pixelsOf(sharp(bytes, { limitInputPixels: Math.floor(Math.min(limits.outputPixels, 2 ** 31)) }));
  } catch (cause) {
    throw new ScanvertError(code, `cannot decode ${name}: ${reasonOf(cause)}`, { cause });
  }
}
