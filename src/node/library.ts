// The library's functions as Node has them: an encoded file is a Buffer.
import { type SvgDocument as AnyDocument, libraryOn } from '../api/library.js';
import type { ConvertResult as AnyResult } from '../api/output.js';
import type { FileBuffer } from './files.js';
import { NODE_HOST } from './host.js';

export type SvgDocument = AnyDocument<FileBuffer>;
export type ConvertResult = AnyResult<FileBuffer>;

export const { load, render, convert, inspect, encode } = libraryOn(NODE_HOST);
