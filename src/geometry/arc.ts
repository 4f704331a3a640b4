import { toRadians } from './matrix.js';
import type { PathBuilder } from './path.js';

/** An elliptical arc as SVG path data gives it: by its two ends. */
export interface EndpointArc {
  readonly fromX: number;
  readonly fromY: number;
  readonly radiusX: number;
  readonly radiusY: number;
  readonly rotationDegrees: number;
  readonly large: boolean;
  readonly clockwise: boolean;
  readonly toX: number;
  readonly toY: number;
}

/** Adds an arc as conics of at most a quarter turn each. The work is done where the ellipse is the unit circle. */
export function appendArc(builder: PathBuilder, arc: EndpointArc): void {
  const { fromX, fromY, toX, toY } = arc;
  if (fromX === toX && fromY === toY) return;
  let radiusX = Math.abs(arc.radiusX);
  let radiusY = Math.abs(arc.radiusY);
  const cos = Math.cos(toRadians(arc.rotationDegrees));
  const sin = Math.sin(toRadians(arc.rotationDegrees));
  const chordX = (cos * (toX - fromX) + sin * (toY - fromY)) / radiusX;
  const chordY = (cos * (toY - fromY) - sin * (toX - fromX)) / radiusY;
  const halfChord = Math.sqrt(chordX * chordX + chordY * chordY) / 2;
  if (!(halfChord > 0 && halfChord < Infinity)) {
    builder.lineTo(toX, toY);
    return;
  }
  // Radii too small to span the chord grow until they just do.
  radiusX *= Math.max(halfChord, 1);
  radiusY *= Math.max(halfChord, 1);
  const smallSweep = 2 * Math.asin(Math.min(halfChord, 1));
  const sweep = (arc.large ? 2 * Math.PI - smallSweep : smallSweep) * (arc.clockwise ? 1 : -1);
  const count = Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-9) || 1;
  const step = sweep / count;

  // Walking from tangent to tangent never needs the centre, which for a nearly flat arc is too far off to be precise.
  const reach = Math.abs(Math.tan(step / 2));
  const weight = Math.cos(step / 2);
  let heading = Math.atan2(chordY, chordX) - sweep / 2;
  let alongX = radiusX * reach * Math.cos(heading);
  let alongY = radiusY * reach * Math.sin(heading);
  let x = fromX;
  let y = fromY;
  for (let i = 1; i <= count; i++) {
    const controlX = x + cos * alongX - sin * alongY;
    const controlY = y + sin * alongX + cos * alongY;
    heading += step;
    alongX = radiusX * reach * Math.cos(heading);
    alongY = radiusY * reach * Math.sin(heading);
    x = i === count ? toX : controlX + cos * alongX - sin * alongY;
    y = i === count ? toY : controlY + sin * alongX + cos * alongY;
    builder.conicTo(weight, controlX, controlY, x, y);
  }
}
