// ICC profiles of the matrix kind (ICC.1, annex F), which screens, phones and cameras write, and grey ones.
import { tagAt, viewOf } from '../../base/bytes.js';
import { DamagedFile, unlessDamaged } from '../../base/codec.js';
import { SRGB_PRIMARIES, type Triple, triple } from '../../base/colorimetry.js';
import { type ColorProfile, profileOf, type ToneCurve } from './profile.js';

const [SPACE_AT, CONNECTION_SPACE_AT, TAG_COUNT_AT] = [16, 20, 128];
const TAG_ENTRY_BYTES = 12;
const MOST_TAGS = 256;
/** How many numbers each type of parametric curve has. */
const PARAMETER_COUNTS = [1, 3, 4, 5, 7];

export function readIccProfile(bytes: Uint8Array, isGray: boolean): ColorProfile | 'unsupported' {
  return unlessDamaged(() => readMatrixProfile(bytes, isGray)) ?? 'unsupported';
}

function readMatrixProfile(bytes: Uint8Array, isGray: boolean): ColorProfile | undefined {
  const space = tagAt(bytes, SPACE_AT);
  if (tagAt(bytes, CONNECTION_SPACE_AT) !== 'XYZ ') return undefined;
  if (space === 'GRAY' && isGray) return profileOf(readCurve(findTag(bytes, 'kTRC')), SRGB_PRIMARIES);
  if (space !== 'RGB ') return undefined;
  return {
    curves: ['rTRC', 'gTRC', 'bTRC'].map((name) => readCurve(findTag(bytes, name))),
    colorants: ['rXYZ', 'gXYZ', 'bXYZ'].map((name) => readXyz(findTag(bytes, name))),
  };
}

function findTag(profile: Uint8Array, name: string): Uint8Array {
  const view = viewOf(profile);
  for (let i = 0; i < Math.min(view.getUint32(TAG_COUNT_AT), MOST_TAGS); i++) {
    const entry = TAG_COUNT_AT + 4 + i * TAG_ENTRY_BYTES;
    if (tagAt(profile, entry) === name) return profile.subarray(view.getUint32(entry + 4));
  }
  throw new DamagedFile();
}

function fixedAt(tag: Uint8Array, at: number): number {
  return viewOf(tag).getInt32(at) / 0x10000;
}

function readXyz(tag: Uint8Array): Triple {
  return triple((i) => fixedAt(tag, 8 + 4 * i));
}

function readCurve(tag: Uint8Array): ToneCurve {
  if (tagAt(tag, 0) === 'para') return readParametricCurve(tag);
  const view = viewOf(tag);
  const count = view.getUint32(8);
  if (tagAt(tag, 0) !== 'curv' || tag.length < 12 + 2 * count) throw new DamagedFile();
  if (count < 2) return (value) => value ** (count === 0 ? 1 : view.getUint16(12) / 0x100);
  const sample = (i: number): number => view.getUint16(12 + 2 * i) / 0xffff;
  return (value) => {
    const place = value * (count - 1);
    const below = Math.min(Math.floor(place), count - 2);
    return sample(below) + (place - below) * (sample(below + 1) - sample(below));
  };
}

/** The letters are the specification's. */
function readParametricCurve(tag: Uint8Array): ToneCurve {
  const type = viewOf(tag).getUint16(8);
  if (type >= PARAMETER_COUNTS.length) throw new DamagedFile();
  const numbers = Array.from({ length: PARAMETER_COUNTS[type] }, (_, i) => fixedAt(tag, 12 + 4 * i));
  const [g, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] = numbers;
  const power = (value: number): number => Math.max(a * value + b, 0) ** g;
  return type < 3 ? (value) => power(value) + c : (value) => (value >= d ? power(value) + e : c * value + f);
}
