// What raster and vector images have in common, and CSS's rules for the size of either.
import type { Style } from '../../css/style.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';
import type { Size } from '../document/element-context.js';

/** A vector image may lack any of these. */
export interface NaturalSize extends Partial<Size> {
  /** Width over height. */
  readonly ratio?: number;
}

/** A node that covers (0, 0) to (width, height). */
export interface ImageContent extends Size {
  readonly node: SceneNode;
}

export interface Image {
  readonly natural: NaturalSize;
  /** A vector image is laid out at that size. A raster image keeps its own. */
  layOut(size: Size): ImageContent | undefined;
}

/**
 * The image as one element shows it. What stands in its way is a warning about that element. A raster image is
 * decoded when it is first asked for, which in a sprite sheet may be never.
 */
export type ImageSource = (referrer: XmlElement, style: Style) => Image | undefined;

export const DEFAULT_OBJECT_SIZE: Size = { width: 300, height: 150 };

/** The default sizing algorithm of CSS Images: the sides that are `given`, then the image's own, then `fallback`. */
export function concreteSize(natural: NaturalSize, given: Partial<Size>, fallback: Size): Size {
  const { ratio } = natural;
  const { width, height } = given.width === undefined && given.height === undefined ? natural : given;
  if (!ratio)
    return { width: width ?? natural.width ?? fallback.width, height: height ?? natural.height ?? fallback.height };
  const usedWidth =
    width ?? (height === undefined ? Math.min(fallback.width, fallback.height * ratio) : height * ratio);
  return { width: usedWidth, height: height ?? usedWidth / ratio };
}
