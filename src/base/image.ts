/** Rows of straight (not premultiplied) 8-bit sRGB pixels: red, green, blue, alpha. */
export interface RgbaImage {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
}
