// The library's face of this folder, whose code is loaded by the first comparison.
import type { FileInput } from '../batch/inputs.js';
import type { Comparison } from './compare.js';
import type { CompareFilesOptions, CompareOptions, Subject } from './options.js';
import type { FileComparison } from './result.js';

/** Compares a document or an image with another renderer's drawing, with a stored image or with another document. */
export async function compare(input: Subject, options?: CompareOptions): Promise<Comparison> {
  return (await import('./compare.js')).compare(input, options);
}

/**
 * Compares files, folders and globs, and yields a result for each input in turn. The reports are written after the
 * last one. An input that cannot be compared is a result too.
 */
export async function* compareFiles(
  inputs: FileInput | readonly FileInput[],
  options?: CompareFilesOptions,
): AsyncGenerator<FileComparison, void> {
  yield* (await import('./compare-files.js')).compareFiles(inputs, options);
}
