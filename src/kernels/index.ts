// The functions that TypeScript may call. Kernels allocate nothing: every address is handed in.

export { beginDense, denseEffort, denseTableBytes, scanDense } from './dense/scan';
export { linesFor, surveyEffort, surveyPath } from './dense/survey';
export { runPass, setWeights } from './filters/blur';
export { applyColorMatrix, compositeRow, mapLineByTable, mapLineLinearly } from './filters/color';
export { decodeRow, encodeRow } from './filters/color-space';
export { convolveLine } from './filters/convolution';
export { displaceRow } from './filters/displacement';
export { lightRow } from './filters/lighting';
export { pickExtremes, transposeFour } from './filters/morphology';
export { gatherPixels, joinAlpha, joinPixels, splitAlpha, splitPixels, tintPixels } from './filters/pixels';
export { clearLines, fillLine, scaleLine } from './filters/samples';
export { addOctave, takeNoise } from './filters/turbulence';
export { heapBase } from './heap';
export { blendPixels } from './paint/blend';
export { setExactGradient } from './paint/exact-gradient';
export { setSampling, weighFragments } from './paint/fragments';
export { fillRamp, setAngles, setCircles, setGradient } from './paint/gradient';
export { setImage } from './paint/image';
export { setLinearLight } from './paint/mix';
export { paintColor, paintShaded, setFragments } from './paint/paint';
export { setGrain, setShader, shadeFromStops } from './paint/shader';
export { paintMask, setTarget } from './paint/spans';
export {
  alphaMask,
  areOpaque,
  dropAlpha,
  fillPixels,
  luminanceMask,
  mapColors,
  maskPixels,
  premultiplyPixels,
  unpremultiplyPixels,
} from './pixels';
export { aimCommands, playCommands, playedWork, setCommandCosts, wasDeclined } from './play';
export { resolveRow } from './resolve';
export { plotEllipse, setPixelGrid } from './scan/aliased';
export { beginPass } from './scan/cells';
export { depositLines } from './scan/cone-line';
export { reserveEdgeTable } from './scan/edge-table';
export { beginScan, planDenseScan, scanNextPass, setSampler } from './scan/outline';
export { coverBox, joinBlocks, SPANS } from './scan/spans';
export { sweep, sweepCoverage } from './scan/sweep';
export { clipOutline } from './shape/clip';
export { expandSpine } from './shape/expand';
export { flattenPath } from './shape/flatten';
export { beginOutline, firstContour } from './shape/outline';
export { setPen } from './shape/pen';
export { placeOutline, saveOutline } from './shape/saved-outline';
export { outlineSegments } from './shape/segments';
export { tracePath } from './shape/trace';
export { setTransform, setView } from './shape/view';
export { setWorkspace, usualWorkspace, workspaceEnd } from './shape/workspace';
export { accumulateRow, narrowRow } from './shrink';
export { effortSpent } from './simplify/effort';
export { simplifyOutline } from './simplify/simplify';
