/** The colours that an image is reduced to. */
export interface Palette {
  /** A number of evenly spaced greys. */
  readonly levels?: number;
  /** As 0xRRGGBB. */
  readonly inks?: readonly number[];
}

/** As 0xRRGGBB, from black to white. */
export function greysOf(levels: number): number[] {
  return Array.from({ length: levels }, (_, level) => 0x010101 * Math.round((level * 255) / (levels - 1)));
}

/** Nothing, for an image that is not reduced. */
export function colorsOf({ inks, levels }: Palette): readonly number[] | undefined {
  return inks ?? (levels === undefined ? undefined : greysOf(levels));
}
