import type { Matrix } from '../geometry/matrix.js';
import { type Brush, colorBrush, packColor } from '../raster/painter.js';
import type { Fill, Shape, Stroke } from '../scene/nodes.js';
import { type Canvas, converterFor, paintingWith, reachOf } from './canvas.js';
import { withGradientBrush } from './paints/gradient.js';
import { withPatternBrush } from './paints/pattern.js';

export function drawShape(canvas: Canvas, shape: Shape, m: Matrix, opacity: number): void {
  const { fill, stroke, strokeFirst } = shape;
  if (stroke && strokeFirst) paintPart(canvas, shape, stroke, m, opacity);
  if (fill && shape.primitive.kind !== 'line') paintPart(canvas, shape, fill, m, opacity);
  if (stroke && !strokeFirst) paintPart(canvas, shape, stroke, m, opacity);
}

function paintPart(canvas: Canvas, shape: Shape, part: Fill | Stroke, m: Matrix, shapeOpacity: number): void {
  const { paint } = part;
  const opacity = part.opacity * shapeOpacity;
  if (paint.kind === 'solid') {
    const { r, g, b, a } = paint.color;
    const pixel = packColor(r, g, b, a * opacity);
    if (pixel !== 0) scanPart(canvas, shape, part, m, colorBrush(pixel));
  } else if (paint.kind === 'pattern') {
    const placed = {
      context: canvas.context,
      matrix: m,
      bounds: shape.bounds,
      window: reachOf(canvas, shape.bounds, m),
    };
    withPatternBrush(paint, placed, opacity, (brush) => scanPart(canvas, shape, part, m, brush));
  } else {
    withGradientBrush(paint, canvas.context, m, opacity, (brush) => scanPart(canvas, shape, part, m, brush));
  }
}

function scanPart(canvas: Canvas, { primitive, crisp }: Shape, part: Fill | Stroke, m: Matrix, brush: Brush): void {
  const converter = converterFor(canvas, crisp);
  if ('pen' in part) converter.stroke(primitive, part.pen, m, paintingWith(canvas, brush));
  else converter.fill(primitive, part.rule, m, paintingWith(canvas, brush));
}
