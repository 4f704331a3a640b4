// An APNG may have a default image that is no part of its animation. Browsers never show that one.
import { concatenate, viewOf } from '../../base/bytes.js';
import { chunk, SIGNATURE } from '../../base/png-chunk.js';
import { chunksOf } from './chunk.js';
import { LEADING_CHUNKS } from './plain.js';

export interface Frame {
  /** The frame as a PNG file of its own. It has no end if the frame has none. */
  readonly file: Uint8Array;
  readonly left: number;
  readonly top: number;
}

/** A frame's chunks begin with their number in the sequence. */
const SEQUENCE_BYTES = 4;
const CONTROL_BYTES = 26;

/** Undefined where the default image is the one to show: it is the first frame, or there is no sound other. */
export function firstFrameOf(file: Uint8Array): Frame | undefined {
  const before = new Map<string, Uint8Array>();
  const pieces: Uint8Array[] = [];
  let control: Uint8Array | undefined;
  let [isPastDefault, isWhole] = [false, false];
  for (const { type, data } of chunksOf(file)) {
    isPastDefault ||= type === 'IDAT';
    if (!isPastDefault && LEADING_CHUNKS.includes(type)) before.set(type, data);
    if (!isPastDefault && type === 'fcTL') return undefined;
    isWhole = type === 'IEND' || (type === 'fcTL' && control !== undefined);
    if (isWhole) break;
    if (type === 'fcTL') control = data;
    if (type === 'fdAT' && control) pieces.push(data.subarray(SEQUENCE_BYTES));
  }
  const header = before.get('IHDR');
  if (!header || control?.length !== CONTROL_BYTES || pieces.length === 0) return undefined;
  const [width, height, left, top] = [4, 8, 12, 16].map((at) => viewOf(control).getUint32(at));
  const canvas = viewOf(header);
  if (width * height === 0 || left + width > canvas.getUint32(0) || top + height > canvas.getUint32(4))
    return undefined;

  before.set('IHDR', concatenate([control.subarray(4, 12), header.subarray(8)]));
  before.set('IDAT', concatenate(pieces));
  const chunks = Array.from(before, ([type, data]) => chunk(type, data));
  return { file: concatenate([SIGNATURE, ...chunks, ...(isWhole ? [chunk('IEND')] : [])]), left, top };
}
