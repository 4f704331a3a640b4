// `scanvert/raster`: the converter's own algorithms, for drawing without SVG.
import compileKernels from '#embedded/kernels';
import { setKernelSource } from '../raster/heap.js';

export { cohenSutherland, cyrusBeck, liangBarsky, type Segment } from '../geometry/clip-segment.js';
export {
  compose,
  determinant,
  IDENTITY,
  invert,
  type Matrix,
  matrix,
  multiply,
  type Point,
  rotation,
  scaling,
  skewing,
  transformPoint,
  translation,
} from '../geometry/matrix.js';
export type { FillRule } from '../geometry/path.js';
export { type Rect, rect } from '../geometry/rect.js';
export { type AspectRatio, windowToViewport } from '../geometry/viewport.js';
export { midpointCircle, midpointEllipse } from '../raster/aliased/ellipse.js';
export { bresenhamLine, ddaLine } from '../raster/aliased/line.js';
export type { Plot, PlotSpan } from '../raster/aliased/plot.js';
export { fillPolygon, type PolygonOptions, pointInPolygon } from '../raster/aliased/polygon.js';
export { boundaryFill, type Connectivity, floodFill, type Rgba } from '../raster/aliased/seed-fill.js';
export { sutherlandHodgman } from '../raster/clip-polygon.js';
export { guptaSproullLine, type PlotIntensity, type SmoothLineOptions } from '../raster/smooth-line.js';

setKernelSource(compileKernels);
