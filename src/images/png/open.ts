import type { Budget } from '../../base/budget.js';
import { viewOf } from '../../base/bytes.js';
import { P3_PRIMARIES, REC2020_PRIMARIES, SRGB_CURVE, SRGB_PRIMARIES } from '../../base/colorimetry.js';
import { COST } from '../../base/costs.js';
import { loadWasm } from '../../base/wasm.js';
import { readIccProfile } from '../color/icc.js';
import { type ColorProfile, profileOf } from '../color/profile.js';
import { type EncodedImage, onCanvas, type StoredImage } from '../encoded.js';
import { exifOrientation } from '../orientation.js';
import { type Frame, firstFrameOf } from './animated.js';
import { chunksOf } from './chunk.js';
import { openPlainPng, readHeader } from './plain.js';

const METADATA = ['cICP', 'iCCP', 'sRGB', 'gAMA', 'cHRM', 'eXIf', 'acTL'];
const HAS_COLOR = 2;
const MOST_PROFILE_BYTES = 2 ** 22;

type Metadata = ReadonlyMap<string, Uint8Array>;

/** Loaded only for a file with a profile or without an end. */
let partial: typeof import('./partial.js') | undefined;

export async function openPng(file: Uint8Array): Promise<EncodedImage> {
  const metadata = readMetadata(file);
  const frame = metadata.has('acTL') ? firstFrameOf(file) : undefined;
  const picture = frame ? placed(await openPicture(frame.file), frame, file) : await openPicture(file);
  if (metadata.has('iCCP')) partial ??= await import('./partial.js');
  await loadWasm('png');
  const exif = metadata.get('eXIf');
  const isGray = (readHeader(file).colorType & HAS_COLOR) === 0;
  return {
    ...picture,
    orientation: exif && exifOrientation(exif),
    readProfile: (budget) => readProfile(metadata, isGray, budget),
  };
}

/** Browsers draw a picture as it arrives, so what comes after it cannot change it. */
function readMetadata(file: Uint8Array): Metadata {
  const metadata = new Map<string, Uint8Array>();
  for (const { type, data } of chunksOf(file)) {
    if (type === 'IDAT') break;
    if (METADATA.includes(type) && !metadata.has(type)) metadata.set(type, data);
  }
  return metadata;
}

async function openPicture(file: Uint8Array): Promise<EncodedImage> {
  for (const { type } of chunksOf(file)) if (type === 'IEND') return openPlainPng(file);
  partial ??= await import('./partial.js');
  return partial.openUnfinishedPng(file);
}

function placed({ effort, decode }: EncodedImage, { left, top }: Frame, file: Uint8Array): EncodedImage {
  const { width, height } = readHeader(file);
  return {
    pixels: openPlainPng(file).pixels,
    effort,
    decode(sandbox): StoredImage {
      const image = decode(sandbox);
      return { ...onCanvas(image, left, top, width, height), isCutShort: image.isCutShort };
    },
  };
}

/** The code points of ITU-T H.273, by which `cICP` names a colour space. */
const CODED_PRIMARIES: Readonly<Record<number, readonly number[]>> = {
  1: SRGB_PRIMARIES,
  9: REC2020_PRIMARIES,
  12: P3_PRIMARIES,
};
const CODED_SRGB_CURVE = 13;
/** The numbers of `gAMA` and `cHRM` count in these. */
const FIXED_POINT_UNIT = 100_000;
/** What writers put in `gAMA` when they mean sRGB. */
const USUAL_GAMMA = 1 / 2.2;

/** The chunks that say what the colours mean, in the specification's order of precedence. */
function readProfile(metadata: Metadata, isGray: boolean, budget: Budget): ColorProfile | 'unsupported' | undefined {
  const [codes, embedded] = [metadata.get('cICP'), metadata.get('iCCP')];
  const primaries = codes?.[1] === CODED_SRGB_CURVE ? CODED_PRIMARIES[codes[0]] : undefined;
  if (primaries) return profileOf(SRGB_CURVE.decode, primaries);
  if (embedded && partial) {
    // A name comes first, with a zero after it, and then a byte for the method of compression.
    const profile = partial.inflateUpTo([embedded.subarray(embedded.indexOf(0) + 2)], MOST_PROFILE_BYTES);
    budget.spend(profile.length * COST.inflatedImageByte);
    return readIccProfile(profile, isGray);
  }
  if (codes) return 'unsupported';
  const [gamma] = fixedPoints(metadata.get('gAMA'), 1);
  if (metadata.has('sRGB') || !gamma) return undefined;
  const [whiteX, whiteY, ...xy] = fixedPoints(metadata.get('cHRM'), 8);
  const curve = (value: number): number => value ** (1 / gamma);
  if (whiteY) return profileOf(curve, xy, [whiteX, whiteY]);
  return Math.abs(gamma / USUAL_GAMMA - 1) < 0.05 ? undefined : profileOf(curve, SRGB_PRIMARIES);
}

function fixedPoints(data: Uint8Array | undefined, count: number): number[] {
  if (data?.length !== 4 * count) return [];
  return Array.from({ length: count }, (_, i) => viewOf(data).getUint32(4 * i) / FIXED_POINT_UNIT);
}
