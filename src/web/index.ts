// `scanvert/web`: the library without Node.
import { libraryOn } from '../api/library.js';
import { WEB_HOST } from './host.js';

export type { Box, DocumentInfo } from '../api/inspect.js';
export type { SvgDocument } from '../api/library.js';
export type { Input } from '../api/loaded.js';
export type { FontFamilies, FontOptions, NamedFontData, NamedFontFile } from '../api/options/fonts.js';
export type { Resolver } from '../api/options/links.js';
export type { Options } from '../api/options/options.js';
export type { AnimationFrame, ConvertResult, RenderResult } from '../api/output.js';
export { type ErrorCode, printable, ScanvertError } from '../base/errors.js';
export type { RgbaImage } from '../base/image.js';
export { DEFAULT_LIMITS, type Limits } from '../base/limits.js';
export type { Warning, WarningCode } from '../base/warnings.js';
export type { Encoding, Format } from '../encode/formats.js';
export type { Antialias, Dither, Fit, Position, Region, Sampling } from '../render/settings.js';
export type { DomElement } from '../xml/dom.js';
export type { SvgParserTree } from '../xml/parser-tree.js';

export const { load, render, convert, inspect, encode } = libraryOn(WEB_HOST);
