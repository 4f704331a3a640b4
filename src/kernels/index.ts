// The functions that TypeScript may call. Kernels allocate nothing: every address is handed in.
export { heapBase } from './heap';
export { blendPixels } from './paint/blend';
export { fillRamp, setCircles, setGradient } from './paint/gradient';
export { setImage } from './paint/image';
export { setShader } from './paint/shader';
export { paintColor, paintMask, paintShaded, setTarget } from './paint/spans';
export {
  alphaMask,
  fillPixels,
  luminanceMask,
  mapColors,
  maskPixels,
  premultiplyPixels,
  unpremultiplyPixels,
} from './pixels';
export { resolveRow } from './resolve';
export { beginPass } from './scan/cells';
export { depositLines } from './scan/cone-line';
export { depositOutline } from './scan/outline';
export { depositBox } from './scan/points';
export { boxSpans, SPANS } from './scan/spans';
export { sweep } from './scan/sweep';
export { accumulateRow, narrowRow } from './shrink';
