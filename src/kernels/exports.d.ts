// biome-ignore-all format: written by the build, from the kernels that index.ts exports
export interface Kernels {
  readonly memory: WebAssembly.Memory;
  heapBase(): number;
  blendPixels(target: number, source: number, count: number, mode: number): void;
  setGradient(stepCount: number, spreadMethod: number): void;
  setCircles(startRadius: number, endRadius: number, endX: number): void;
  fillRamp(stops: number, stopCount: number): void;
  setImage(address: number, columns: number, rows: number, isRepeated: boolean): void;
  setShader(kind: number, m11: number, m21: number, m12: number, m22: number, m13: number, m23: number): void;
  setTarget(origin: number, pitch: number, clipOrigin: number, pitchOfClip: number): void;
  paintColor(spanCount: number, color: number): number;
  paintShaded(spanCount: number, opacity: number, blendMode: number): number;
  paintMask(spanCount: number): number;
  premultiplyPixels(address: number, count: number): void;
  unpremultiplyPixels(address: number, count: number): void;
  alphaMask(target: number, source: number, count: number): void;
  luminanceMask(target: number, source: number, count: number): void;
  mapColors(address: number, count: number, table: number): void;
  fillPixels(address: number, count: number, color: number): void;
  maskPixels(address: number, mask: number, count: number): void;
  resolveRow(target: number, count: number, samples: number, pitch: number, size: number, isTent: boolean): void;
  beginPass(boxLeft: number, boxTop: number, boxRight: number, boxBottom: number): number;
  depositLines(segments: number, count: number, halfWidth: number): void;
  depositOutline(points: number, ends: number, contourCount: number, sampler: number): void;
  depositBox(boxLeft: number, boxTop: number, boxRight: number, boxBottom: number): void;
  readonly SPANS: { readonly value: number };
  boxSpans(left: number, top: number, right: number, bottom: number): number;
  sweep(reading: number): number;
  accumulateRow(sums: number, source: number, count: number, weight: number): void;
  narrowRow(target: number, count: number, sums: number, sumCount: number, totalWeight: number): void;
}
