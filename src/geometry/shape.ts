// From a primitive to what the scan converters take. Each result is scratch: it lasts until the next call here.
import { flatten } from './flatten.js';
import { Outline } from './outline.js';
import { type Path, PathBuilder } from './path.js';
import type { Pen } from './pen.js';
import { appendPrimitive, type Primitive } from './primitive.js';
import { dashSpine } from './stroke/dash.js';
import { expandSpine } from './stroke/expand.js';
import { Spine } from './stroke/spine.js';
import { traceSpine } from './stroke/trace.js';
import type { View } from './view.js';

const builder = new PathBuilder();
const wholeSpine = new Spine();
const dashedSpine = new Spine();
const outline = new Outline();

/** The polygons of a fill, in device space. */
export function fillOutline(primitive: Primitive, view: View): Outline {
  const path = pathOf(primitive);
  flatten(path, verbCountOf(path), view, outline);
  return outline;
}

/** The centre line of a stroke, dashed, in user space. */
export function strokeSpine(primitive: Primitive, pen: Pen, view: View): Spine {
  const path = pathOf(primitive);
  traceSpine(path, verbCountOf(path), pen, view, wholeSpine);
  if (!pen.dashes) return wholeSpine;
  dashSpine(wholeSpine, pen, pen.dashes, view, dashedSpine);
  return dashedSpine;
}

/** The polygons of a stroke, in device space, for the nonzero rule. */
export function strokeOutline(primitive: Primitive, pen: Pen, view: View): Outline {
  expandSpine(strokeSpine(primitive, pen, view), pen, view, outline);
  return outline;
}

/** Gives back the memory that an unusually large shape took. */
export function releaseShapeScratch(): void {
  for (const scratch of [builder, wholeSpine, dashedSpine, outline]) scratch.clear();
}

function pathOf(primitive: Primitive): Path {
  if (primitive.kind === 'path') return primitive.path;
  builder.clear();
  appendPrimitive(builder, primitive);
  return builder;
}

function verbCountOf(path: Path): number {
  return path === builder ? builder.verbCount : path.verbs.length;
}
