// The colour spaces of CSS Color 4, each as a way to and from sRGB that is not clipped to its gamut.
// Colour libraries take 20 ms or more to load, and colours are parsed synchronously, so the formulas are here.
import {
  adapt,
  D50,
  D65,
  type Matrix3,
  P3_PRIMARIES,
  primaries,
  REC2020_PRIMARIES,
  SRGB_CURVE,
  SRGB_PRIMARIES,
  solve,
  type Triple,
  times,
  transfer,
  triple,
} from '../../base/colorimetry.js';
import { toRadians } from '../../geometry/matrix.js';

export interface ColorSpace {
  /** The channels' names, as relative colours use them. */
  readonly channels: string;
  /** What 100% stands for in each channel. */
  readonly ranges: Triple;
  /** Which channel is an angle in degrees, or -1. */
  readonly hue: number;
  toSrgb(color: Triple): Triple;
  fromSrgb(color: Triple): Triple;
}

const each = (v: Triple, curve: (value: number) => number): Triple => triple((i) => curve(v[i]));

const LINEAR = transfer(1);
const UNIT_RANGES: Triple = [1, 1, 1];

function xyzSpace(white: Triple): ColorSpace {
  const srgb = (): Matrix3 => primaries(SRGB_PRIMARIES, D65);
  return {
    channels: 'xyz',
    ranges: UNIT_RANGES,
    hue: -1,
    toSrgb: (xyz) => each(solve(srgb(), adapt(xyz, white, D65)), SRGB_CURVE.encode),
    fromSrgb: (rgb) => adapt(times(srgb(), each(rgb, SRGB_CURVE.decode)), D65, white),
  };
}

/** A space that is defined by how it maps to and from another. */
function derived(
  base: ColorSpace,
  shape: Pick<ColorSpace, 'channels' | 'ranges' | 'hue'>,
  toBase: (color: Triple) => Triple,
  fromBase: (color: Triple) => Triple,
): ColorSpace {
  return { ...shape, toSrgb: (color) => base.toSrgb(toBase(color)), fromSrgb: (rgb) => fromBase(base.fromSrgb(rgb)) };
}

const SRGB: ColorSpace = { channels: 'rgb', ranges: UNIT_RANGES, hue: -1, toSrgb: (c) => c, fromSrgb: (c) => c };

function rgbSpace(xy: readonly number[], curve: typeof LINEAR, white = D65): ColorSpace {
  return derived(
    xyzSpace(white),
    SRGB,
    (rgb) => times(primaries(xy, white), each(rgb, curve.decode)),
    (xyz) => each(solve(primaries(xy, white), xyz), curve.encode),
  );
}

/** Where CIELAB's cube root gives way to a straight line. */
const LAB_KNEE = 6 / 29;

const LAB = derived(
  xyzSpace(D50),
  { channels: 'lab', ranges: [100, 125, 125], hue: -1 },
  ([lightness, a, b]) => {
    const y = (lightness + 16) / 116;
    const roots = [y + a / 500, y, y - b / 200];
    return triple((i) => D50[i] * (roots[i] > LAB_KNEE ? roots[i] ** 3 : 3 * LAB_KNEE ** 2 * (roots[i] - 4 / 29)));
  },
  (xyz) => {
    const root = (v: number): number => (v > LAB_KNEE ** 3 ? Math.cbrt(v) : v / (3 * LAB_KNEE ** 2) + 4 / 29);
    const [x, y, z] = triple((i) => root(xyz[i] / D50[i]));
    return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
  },
);

const OKLAB_CONES: Matrix3 = [
  [0.4122214708, 0.5363325363, 0.0514459929],
  [0.2119034982, 0.6806995451, 0.1073969566],
  [0.0883024619, 0.2817188376, 0.6299787005],
];
const OKLAB_AXES: Matrix3 = [
  [0.2104542553, 0.793617785, -0.0040720468],
  [1.9779984951, -2.428592205, 0.4505937099],
  [0.0259040371, 0.7827717662, -0.808675766],
];
const cube = (value: number): number => value ** 3;

const OKLAB = derived(
  SRGB,
  { channels: 'lab', ranges: [1, 0.4, 0.4], hue: -1 },
  (lab) => each(solve(OKLAB_CONES, each(solve(OKLAB_AXES, lab), cube)), SRGB_CURVE.encode),
  (rgb) => times(OKLAB_AXES, each(times(OKLAB_CONES, each(rgb, SRGB_CURVE.decode)), Math.cbrt)),
);

/** Below this share of full chroma a colour is grey, and its hue is NaN: missing. */
const GREY = 1e-5;

export const wrapHue = (degrees: number): number => ((degrees % 360) + 360) % 360;

function polar(base: ColorSpace, fullChroma: number): ColorSpace {
  return derived(
    base,
    { channels: 'lch', ranges: [base.ranges[0], fullChroma, 360], hue: 2 },
    ([lightness, chroma, hue]) => [lightness, chroma * Math.cos(toRadians(hue)), chroma * Math.sin(toRadians(hue))],
    ([lightness, a, b]) => {
      const chroma = Math.hypot(a, b);
      return [lightness, chroma, chroma > GREY * fullChroma ? wrapHue(Math.atan2(b, a) / toRadians(1)) : Number.NaN];
    },
  );
}

/** The colour of a hue whose weakest and strongest channels are given: a walk round the RGB cube's six edges. */
function fromHue(hue: number, least: number, most: number): Triple {
  return triple((channel) => {
    const distance = Math.abs(wrapHue(hue - 120 * channel) - 180) / 60;
    return least + (most - least) * Math.min(Math.max(distance - 1, 0), 1);
  });
}

function toHue(rgb: Triple): Triple {
  const [least, most] = [Math.min(...rgb), Math.max(...rgb)];
  const top = rgb.indexOf(most);
  const hue = 120 * top + (60 * (rgb[(top + 1) % 3] - rgb[(top + 2) % 3])) / (most - least);
  return [most - least > GREY ? wrapHue(hue) : Number.NaN, least, most];
}

const HSL = derived(
  SRGB,
  { channels: 'hsl', ranges: [360, 100, 100], hue: 0 },
  ([hue, saturation, lightness]) => {
    const reach = (saturation / 100) * Math.min(lightness, 100 - lightness);
    return fromHue(hue, (lightness - reach) / 100, (lightness + reach) / 100);
  },
  (rgb) => {
    const [hue, least, most] = toHue(rgb);
    return [hue, (100 * (most - least)) / (1 - Math.abs(most + least - 1)) || 0, 50 * (least + most)];
  },
);

const HWB = derived(
  SRGB,
  { channels: 'hwb', ranges: [360, 100, 100], hue: 0 },
  ([hue, white, black]) => {
    const whole = Math.max(white + black, 100);
    return fromHue(hue, white / whole, 1 - black / whole);
  },
  (rgb) => {
    const [hue, least, most] = toHue(rgb);
    return [hue, 100 * least, 100 - 100 * most];
  },
);

const RGB_BYTES = derived(
  SRGB,
  { channels: 'rgb', ranges: [255, 255, 255], hue: -1 },
  (bytes) => each(bytes, (value) => value / 255),
  (rgb) => each(rgb, (value) => value * 255),
);

/** The spaces that have a function of their own. */
export const FUNCTION_SPACES: ReadonlyMap<string, ColorSpace> = new Map([
  ['rgb', RGB_BYTES],
  ['rgba', RGB_BYTES],
  ['hsl', HSL],
  ['hsla', HSL],
  ['hwb', HWB],
  ['lab', LAB],
  ['lch', polar(LAB, 150)],
  ['oklab', OKLAB],
  ['oklch', polar(OKLAB, 0.4)],
]);

/** The spaces that `color()` names. */
export const NAMED_SPACES: ReadonlyMap<string, ColorSpace> = new Map([
  ['srgb', SRGB],
  ['srgb-linear', rgbSpace(SRGB_PRIMARIES, LINEAR)],
  ['display-p3', rgbSpace(P3_PRIMARIES, SRGB_CURVE)],
  ['display-p3-linear', rgbSpace(P3_PRIMARIES, LINEAR)],
  ['a98-rgb', rgbSpace([0.64, 0.33, 0.21, 0.71, 0.15, 0.06], transfer(563 / 256))],
  ['prophoto-rgb', rgbSpace([0.7347, 0.2653, 0.1596, 0.8404, 0.0366, 0.0001], transfer(1.8, 0, 16, 1 / 32), D50)],
  ['rec2020', rgbSpace(REC2020_PRIMARIES, transfer(1 / 0.45, 0.0993, 4.5, 0.08124))],
  ['xyz', xyzSpace(D65)],
  ['xyz-d65', xyzSpace(D65)],
  ['xyz-d50', xyzSpace(D50)],
]);
