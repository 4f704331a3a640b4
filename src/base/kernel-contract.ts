// What TypeScript and the kernels must agree on. Both compilers read this file, so it holds only what means the same in
// both languages: enums and constant numbers.

// ---- Paths. `geometry/path.ts` describes their numbers.

export const MOVE = 0;
export const LINE = 1;
export const CONIC = 2;
export const CUBIC = 3;
export const CLOSE = 4;

// ---- The scanner of path data, which is a module of its own

export const COMMANDS_PER_BATCH = 4096;

/** Addresses in the scanner's memory. A command makes at most two verbs and eight numbers. */
export enum PathBatch {
  /** Two int32s: how many verbs and how many numbers the batch has. The module's own data lies below. */
  Counts = 0x1000,
  /** Nine float64s: the start, the radii, the rotation, the two flags and the end. */
  Arc = 0x1010,
  Verbs = 0x2000,
  Numbers = 0x4000,
  Text = 0x44000,
}

/** Why a batch ended. */
export enum PathStop {
  More,
  /** At an arc, which the caller adds after the batch. */
  Arc,
  End,
  Error,
}

// ---- Strokes

export enum Cap {
  Butt,
  Round,
  Square,
}

export enum Join {
  Miter,
  MiterClip,
  Round,
  Bevel,
}

/** The float64s of one vertex of a spine, which `geometry/spine.ts` describes. */
export enum Vertex {
  X,
  Y,
  /** The unit tangent with which the path arrives. */
  InX,
  InY,
  /** The unit tangent with which it leaves. */
  OutX,
  OutY,
  /** The length of the piece that arrives. */
  Length,
  Role,
  Size,
}

export enum Role {
  /** Inside a curve, where a turn is round. */
  Smooth,
  /** Where two segments of the path meet, and the pen's join applies. */
  Corner,
  OpenEnd,
  LoopEnd,
}

// ---- Outlines

/** The workspace that the kernels have of their own, which is enough for most shapes. */
export const USUAL_WORKSPACE_BYTES = 1 << 21;
/** A point is two float64s. A contour is a slot of that size with the address of the next contour, and then its points. */
export const POINT_BYTES = 16;
/** The scan converters take edges from as far as this from the origin. */
export const GUARD_BAND_PIXELS = 1 << 29;

export enum Simplified {
  /** The outline now winds once round its inside, and not round the rest. */
  Simple,
  /** Its edges cross too often. */
  TooTangled,
  OutOfRoom,
}

/** The bytes of an outline that was saved to be placed many times. Its addresses are those that it had at its `Home`. */
export enum SavedOutline {
  /** Two points: the corners of its bounds. */
  Low = 0,
  High = 16,
  /** Two int32 addresses. */
  End = 32,
  Home = 36,
  Contours = 48,
}

// ---- Commands

/** The bytes of one command: a fill or a stroke in one colour. An offset counts from the start of the geometry. */
export enum Command {
  /** Four float32s, in whole device pixels: left, top, minus right and minus bottom. */
  Bounds = 0,
  // Int32s.
  Kind = 16,
  Rule = 20,
  /** A premultiplied pixel. */
  Color = 24,
  /** Whether the outline is known not to overlap itself. */
  IsSimple = 28,
  /** The offset of a path's numbers, or of the placements. */
  Geometry = 32,
  /** The offset of a path's verbs. */
  Verbs = 36,
  /** Of verbs, or of placements. */
  Count = 40,
  Cap = 44,
  Join = 48,
  /** A float32. */
  WorkPerPixel = 52,
  // Float64s.
  PenWidth = 56,
  MiterLimit = 64,
  /** The most that the transform stretches a length. */
  Stretch = 72,
  /** Six of them, from a to f. */
  Transform = 80,
  Size = 128,
}

export enum CommandKind {
  Fill,
  Stroke,
  /** Saved outlines, such as the glyphs of a word, filled as one. */
  Placements,
}

/** The bytes that place a saved outline: its int32 offset, and two float64s for the point that the transform moves it to. */
export enum Placement {
  Outline = 0,
  X = 8,
  Y = 16,
  Size = 24,
}

// ---- Scan conversion

/** The accumulator takes rows of at most this many cells, and this many rows. */
export const MOST_COLUMNS = 1 << 16;
export const MOST_ROWS = 1 << 12;
/** A dense outline is taken in windows of at most this side, and must lie within as many pixels of each. */
export const MOST_DENSE_SIDE = 1 << 15;
/** A path of fewer segments is never dense, since they cannot cross often enough to matter. */
export const FEWEST_DENSE_VERBS = 128;

export enum FillRule {
  NonZero,
  EvenOdd,
}

/** How an edge becomes coverage. */
export enum Sampler {
  Area,
  /** The area, and which of 64 samples are inside. */
  Adaptive,
  Points,
  Jitter,
  Cone,
  /** No antialiasing: the pixels whose centres are inside, and those that segments pass. */
  Centres,
  Segments,
}

/** The int32s of one span, which `kernels/scan/spans.ts` describes. */
export enum Span {
  X,
  Y,
  Length,
  Coverage,
  Size,
}

// ---- Painting

export enum Shader {
  /** An image on the device's own grid, read in place. */
  Layer,
  Nearest,
  Bilinear,
  Bicubic,
  Linear,
  Radial,
  Conical,
  Angular,
}

export enum Spread {
  Pad,
  Repeat,
  Reflect,
}

/** The float32s of one stop of a gradient. The colour is straight, from 0 to 1. The offset is a float64, and takes two. */
export enum Stop {
  Red,
  Green,
  Blue,
  Alpha,
  Offset,
  Size = 6,
}

/** How a gradient's colours are rounded. */
export enum Dither {
  None,
  Ordered,
  Noise,
  /** As even as error diffusion, but the same in every band and region. */
  Even,
}

/** The fragments of a surface begin with a header. Then come a link for each pixel, and room for this many bytes for each. */
export const LINKS_START = 64;
export const FRAGMENTS_BYTES = 64;

/** The most entries in a gradient's table of colours. */
export const MOST_RAMP_STEPS = 1 << 14;

/** Those before `Hue` treat each channel by itself. */
export enum Blend {
  Normal,
  Multiply,
  Screen,
  Overlay,
  Darken,
  Lighten,
  ColorDodge,
  ColorBurn,
  HardLight,
  SoftLight,
  Difference,
  Exclusion,
  Hue,
  Saturation,
  Color,
  Luminosity,
  PlusLighter,
}

// ---- Filters

/** The sRGB curve: a straight start up to the knee, and then a power. */
export const SRGB_KNEE = 0.04045;
export const SRGB_SLOPE = 12.92;
export const SRGB_OFFSET = 0.055;
export const SRGB_GAMMA = 2.4;

export enum PyramidPass {
  SmoothAcross,
  SmoothDown,
  HalveAcross,
  HalveDown,
  DoubleAcross,
  DoubleDown,
}

/** The lattice of noise is this many gradients (four x components, then four y), and then a permutation of as many bytes. */
export const LATTICE_SIZE = 256;
export const FLOATS_PER_GRADIENT = 8;

/** Places in the block of float32s that describes a light and the surface that it falls on. */
export enum Lit {
  /** x, y, z: the light's position, or the direction towards a distant one. */
  Light = 0,
  /** x, y, z: how far a pixel, and alpha 1, take a point of the surface. Zero under a distant light. */
  SurfaceUnits = 3,
  /** x, y: the normal's tilt where alpha rises by 1 from sample to sample. */
  Tilt = 6,
  /** Red, green, blue. */
  Color = 8,
  Reflectance = 11,
  /** 0 for a diffuse surface. */
  Shininess = 12,
  /** x, y, z */
  SpotAxis = 13,
  SpotExponent = 16,
  /** Negative where the light is not a spot. */
  SpotCutoff = 17,
  /** x, y: the first and then the last pixel of the surface. */
  Edges = 18,
  Size = 22,
}
