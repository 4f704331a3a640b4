// The scene: what a document looks like, with nothing left to resolve. It is plain data, so it can be sent to
// another thread, and it is immutable, so one node may stand in many places.
import type { RgbaImage } from '../base/image.js';
import type { Matrix } from '../geometry/matrix.js';
import type { FillRule } from '../geometry/path.js';
import type { Pen } from '../geometry/pen.js';
import type { Primitive } from '../geometry/primitive.js';
import type { Rect } from '../geometry/rect.js';
import type { BlendMode } from './blend.js';
import type { Filter } from './filter.js';
import type { AngularGradient, Color, LinearGradient, RadialGradient, SolidPaint } from './paint.js';

export interface Scene {
  /** The natural size in pixels. `root` draws into (0, 0) to (width, height). */
  readonly width: number;
  readonly height: number;
  /** As the document gave it, for information: `root` already applies it. */
  readonly viewBox: Rect | undefined;
  /** What the natural size spans in CSS pixels, before `dpi`. Likewise for information. */
  readonly page?: Rect;
  /** The document's own background, under the whole viewport. */
  readonly background: Color | undefined;
  readonly root: SceneNode;
  /** Saves searching the other scenes for them. */
  readonly hasNonScalingPens?: boolean;
  /** Whether the size was given in units of paper, and so follows `dpi`. */
  readonly isPhysical?: boolean;
  /** By id. */
  readonly parts?: ReadonlyMap<string, Part>;
}

/** A symbol or a view. It has bounds and a scene only if the reader was asked for it. */
export interface Part {
  readonly kind: 'symbol' | 'view';
  /** Of a view, in the document's pixels; of a symbol, in its own. */
  readonly bounds?: Rect;
  readonly scene?: Scene;
}

export type SceneNode = Group | Shape | Picture;

interface Placed {
  readonly id: string | undefined;
  /** From the node's own space to its parent's. */
  readonly transform: Matrix;
  /** In the node's own space. Holds all that the node paints, and perhaps more. */
  readonly bounds: Rect;
}

/** Its children are drawn in order; then come filters, clip, mask, opacity and blending, all in its own space. */
export interface Group extends Placed {
  readonly kind: 'group';
  readonly children: readonly SceneNode[];
  readonly filters: readonly Filter<SceneNode>[];
  /** A node of opaque shapes. The group shows only where it paints. */
  readonly clip: SceneNode | undefined;
  readonly mask: Mask | undefined;
  readonly opacity: number;
  readonly blend: BlendMode;
  /** Whether blending inside the group is cut off from what lies behind it. */
  readonly isolated: boolean;
  /** Whether a descendant blends with what lies behind it, with no isolated group in between. */
  readonly holdsBlending: boolean;
  /** Whether its units are output pixels in size, as for a marker on a non-scaling stroke. */
  readonly nonScaling: boolean;
  /** The object bounding box, where it is not that of the children: text has its glyph cells, markers do not count. */
  readonly box: Rect | undefined;
}

export interface Shape extends Placed {
  readonly kind: 'shape';
  readonly primitive: Primitive;
  readonly fill: Fill | undefined;
  readonly stroke: Stroke | undefined;
  readonly strokeFirst: boolean;
  /** Whether the shape asks for no antialiasing. */
  readonly crisp: boolean;
}

/** A raster image. In its own space it covers (0, 0) to (width, height), one unit for each pixel. */
export interface Picture extends Placed {
  readonly kind: 'picture';
  readonly image: RgbaImage;
  readonly pixelated: boolean;
}

export interface Fill {
  readonly paint: Paint;
  readonly opacity: number;
  readonly rule: FillRule;
}

export interface Stroke {
  readonly paint: Paint;
  readonly opacity: number;
  readonly pen: Pen;
}

export type Paint = SolidPaint | LinearGradient | RadialGradient | AngularGradient | Pattern;

/** Repeats the part of `content` from (0, 0) to (width, height). */
export interface Pattern {
  readonly kind: 'pattern';
  readonly width: number;
  readonly height: number;
  readonly content: SceneNode;
  /** From the first tile's space to the shape's. */
  readonly transform: Matrix;
}

export interface Mask {
  /** Already clipped to the mask's region. */
  readonly content: SceneNode;
  readonly channel: 'alpha' | 'luminance' | 'linear-luminance';
}
