/// <reference types="node" preserve="true" />

export type { Encoding, Format } from './api/formats.js';
export type { Box, DocumentInfo } from './api/inspect.js';
export type { Input } from './api/loaded.js';
export type { FontFamilies, FontOptions } from './api/options/fonts.js';
export type { Resolver } from './api/options/links.js';
export type { Options } from './api/options/options.js';
export type { RenderResult } from './api/output.js';
export { type ErrorCode, printable, ScanvertError } from './base/errors.js';
export type { RgbaImage } from './base/image.js';
export { DEFAULT_LIMITS, type Limits } from './base/limits.js';
export type { Warning, WarningCode } from './base/warnings.js';
export { convertFiles, type FileResult, type WrittenFile } from './batch/convert-files.js';
export type { FileInput } from './batch/inputs.js';
export type { Failure } from './batch/job.js';
export type { BatchOptions } from './batch/options.js';
export { watchFiles } from './batch/watch.js';
export { type Comparison, compare } from './compare/compare.js';
export { compareFiles } from './compare/compare-files.js';
export type { Tolerance } from './compare/difference.js';
export type { CompareFilesOptions, CompareOptions, Reference, Subject } from './compare/options.js';
export type { RendererName } from './compare/renderers/protocol.js';
export type { ComparisonPlan, FileComparison } from './compare/result.js';
export { type FontInfo, type FontList, listFonts } from './node/fonts/list.js';
export { type ConvertResult, convert, encode, inspect, load, render, type SvgDocument } from './node/library.js';
export type { Antialias, Dither, Fit, Region, Sampling } from './render/settings.js';
export type { SvgParserTree } from './xml/parser-tree.js';
