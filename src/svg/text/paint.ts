// From laid-out spans to scene nodes.
import { IDENTITY } from '../../geometry/matrix.js';
import type { Primitive } from '../../geometry/primitive.js';
import type { Rect } from '../../geometry/rect.js';
import { createGroup, createShape } from '../../scene/build.js';
import { combine, place } from '../../scene/compose.js';
import type { SceneNode } from '../../scene/nodes.js';
import { decorationPath } from '../../text/glyphs/decoration.js';
import { drawClusters } from '../../text/glyphs/draw.js';
import type { Typesetter } from '../../text/typesetter.js';
import { attribute } from '../../xml/tree.js';
import type { ElementContext } from '../document/element-context.js';
import { hasEffects, withEffects } from '../paint/effects.js';
import { type Painting, paintingOf } from '../paint/painting.js';
import { type Decorator, decorationOf } from './decorators.js';
import { withTextShadows } from './shadows.js';
import type { Span, SpanRun } from './span.js';

export interface TextCanvas {
  readonly context: ElementContext;
  readonly typesetter: Typesetter;
  /** That of the whole `text` element, which is also what the paints and effects of its spans refer to. */
  readonly box: Rect;
}

export function paintSpan(span: Span, canvas: TextCanvas): SceneNode[] {
  const nodes: SceneNode[] = [];
  for (const child of span.children) {
    if ('clusters' in child) nodes.push(...withTextShadows(paintRun(child, span, canvas), span.style, canvas.context));
    else nodes.push(asElement(paintSpan(child, canvas), child, canvas));
  }
  return nodes;
}

function asElement(nodes: readonly SceneNode[], { element, style }: Span, { context, box }: TextCanvas): SceneNode {
  const id = context.instanced ? undefined : attribute(element, 'id');
  if (!hasEffects(style)) return place(combine(nodes), IDENTITY, id);
  return withEffects(createGroup(nodes, { box }), { transform: IDENTITY, id }, element, style, context);
}

/** Only `line-through` goes over the glyphs. */
function paintRun({ clusters }: SpanRun, span: Span, canvas: TextCanvas): SceneNode[] {
  const { style, decorators, isVertical } = span;
  const nodes: SceneNode[] = [];
  if (clusters.length === 0 || style.fontSize === 0 || style.visibility !== 'visible') return nodes;
  const paintingFor = (owner: Span | Decorator): Painting =>
    paintingOf(owner.element, owner.style, canvas.context, () => canvas.box);
  const decorate = (isOver: boolean): void => {
    for (const decorator of decorators) {
      if ((decorator.line === 'line-through') !== isOver) continue;
      const path = decorationPath(clusters, decorationOf(decorator, style, isVertical), canvas.context.state.budget);
      nodes.push(glyphShape({ kind: 'path', path }, paintingFor(decorator)));
    }
  };
  const painting = paintingFor(span);
  const { fill } = painting;
  const ink = fill?.paint.kind === 'solid' ? fill.paint.color : { ...style.color, a: 1 };
  const { outlines, colored } = drawClusters(clusters, canvas.typesetter, fill && ink);
  decorate(false);
  for (const glyphs of outlines) nodes.push(glyphShape(glyphs, painting));
  if (colored.length > 0) nodes.push(createGroup(colored, { opacity: style.fillOpacity * ink.a }));
  decorate(true);
  return nodes;
}

/** Neither `fill-rule` nor `shape-rendering` applies to text. */
function glyphShape(primitive: Primitive, { fill, stroke, strokeFirst }: Painting): SceneNode {
  const nonzero = fill?.rule === 'evenodd' ? ({ ...fill, rule: 'nonzero' } as const) : fill;
  return createShape(primitive, { fill: nonzero, stroke, strokeFirst });
}
