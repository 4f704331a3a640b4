const PALETTE_SIZE = 256;

/** Whole RGBA pixels for every index. `layout` names the bytes of an entry. Those that the file lacks are black. */
export function paletteOf(entries: Uint8Array, layout: 'rgb' | 'bgr' | 'bgrx'): Uint32Array {
  const [red, blue] = [layout.indexOf('r'), layout.indexOf('b')];
  const rgba = new Uint8Array(4 * PALETTE_SIZE);
  for (let to = 0, from = 0; to < rgba.length; to += 4, from += layout.length) {
    rgba[to] = entries[from + red] ?? 0;
    rgba[to + 1] = entries[from + 1] ?? 0;
    rgba[to + 2] = entries[from + blue] ?? 0;
    rgba[to + 3] = 255;
  }
  return new Uint32Array(rgba.buffer);
}
