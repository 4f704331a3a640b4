// Paints one line: the frames of its spans, then shadows, decorations and glyphs.
import { COST } from '../../base/costs.js';
import { obtain } from '../../base/maps.js';
import type { Decoration } from '../../base/typography.js';
import { usedColor } from '../../css/values/color.js';
import type { Point } from '../../geometry/matrix.js';
import { rect } from '../../geometry/rect.js';
import { createGroup, createShape, OPAQUE_FILL, type ShapeSettings } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import { BLACK } from '../../scene/paint.js';
import type { ElementContext } from '../../svg/document/element-context.js';
import { type Decorator, decorationOf } from '../../svg/text/decorators.js';
import { silhouetteOf, withTextShadows } from '../../svg/text/shadows.js';
import { decorationPath } from '../../text/glyphs/decoration.js';
import { drawClusters } from '../../text/glyphs/draw.js';
import type { Cluster } from '../../text/shaping/paragraph.js';
import type { Typesetter } from '../../text/typesetter.js';
import type { InlineFragment, Line } from '../layout/fragments.js';
import { fontExtent, metricsOf } from '../layout/line-box.js';
import { shiftOf } from '../layout/sizes.js';
import { insetsOf } from '../style/edges.js';
import { BOTTOM, LEFT, mapSides, RIGHT, TOP } from '../style/properties.js';
import type { InlineSpan } from '../tree/boxes.js';
import { clipsToText } from './background.js';
import { hasFrame, paintOutline, paintOwnFrame } from './frame.js';
import { filled, outlinesOf } from './shapes.js';

/** What the inline elements around something do to it. */
export interface SpanEffects extends Point {
  readonly opacity: number;
}

type BaselineOf = (span: InlineSpan) => number;

/** Of the font size. */
const AUTO_THICKNESS = 0.1;

const NO_EFFECTS: SpanEffects = { x: 0, y: 0, opacity: 1 };

const effectsBySpan = new WeakMap<InlineSpan, SpanEffects>();

export function effectsOfSpan(span: InlineSpan | undefined): SpanEffects {
  if (!span?.parent) return NO_EFFECTS;
  const known = effectsBySpan.get(span);
  if (known) return known;
  let effects = effectsOfSpan(span.parent);
  if (span.box.display !== 'contents') {
    const shift = shiftOf(span, { width: 0, height: undefined });
    effects = { x: effects.x + shift.x, y: effects.y + shift.y, opacity: effects.opacity * span.style.opacity };
  }
  effectsBySpan.set(span, effects);
  return effects;
}

function faded(nodes: readonly SceneNode[], { opacity }: SpanEffects): readonly SceneNode[] {
  return opacity < 1 ? [createGroup(nodes, { opacity })] : nodes;
}

export class LinePainter {
  readonly #context: ElementContext;
  readonly #typesetter: Typesetter;

  constructor(context: ElementContext, typesetter: Typesetter) {
    this.#context = context;
    this.#typesetter = typesetter;
  }

  /** `origin` is where the line's own coordinates start. The outlines of its text are added to `glyphs`, if given. */
  paint(line: Line, origin: Point, glyphs: SceneNode[] | undefined): SceneNode[] {
    const bySpan = new Map<InlineSpan, Cluster[]>();
    for (const cluster of line.clusters)
      if (!cluster.run.atom) obtain(bySpan, cluster.run.span, () => []).push(cluster);
    let baselines: Map<InlineSpan, number> | undefined;
    const baselineOf: BaselineOf = (span) => {
      baselines ??= new Map(line.fragments.map((fragment) => [fragment.span, fragment.baseline]));
      return baselines.get(span) ?? line.baseline;
    };
    const texts = [...bySpan].map(([span, clusters]) => ({
      span,
      nodes: this.#paintText(span, clusters, baselineOf, origin),
    }));
    const glyphsIn = (outer?: InlineSpan): SceneNode[] => {
      this.#context.state.budget.spend(texts.length * COST.placedChild);
      const nodes = texts.flatMap(({ span, nodes }) => (!outer || isWithin(span, outer) ? nodes : []));
      this.#context.state.budget.spend(nodes.length * COST.boxShape);
      return nodes.flatMap((node) => (node.kind === 'shape' ? [silhouetteOf(node, BLACK)] : []));
    };
    if (glyphs) for (const node of glyphsIn()) glyphs.push(node);
    const frames = line.fragments
      .filter(({ span }) => span.box.display === 'inline' && hasFrame(span))
      .flatMap((fragment) =>
        this.#paintFragment(fragment, origin, clipsToText(fragment.span) ? glyphsIn(fragment.span) : []),
      );
    return [
      ...frames,
      ...texts.flatMap(({ span, nodes }) =>
        faded(withTextShadows(nodes, span.style, this.#context), effectsOfSpan(span)),
      ),
    ];
  }

  /** Where a span goes on in another line, it has no side and no round corners. */
  #paintFragment(fragment: InlineFragment, origin: Point, glyphs: readonly SceneNode[]): readonly SceneNode[] {
    const { span, left, right, hasLeft, hasRight, baseline } = fragment;
    this.#context.state.budget.spend(COST.paintedBox);
    const has = (side: number): boolean => (side !== LEFT || hasLeft) && (side !== RIGHT || hasRight);
    const box = {
      ...span.box,
      borderWidth: mapSides(span.box.borderWidth, (width, side) => (has(side) ? width : 0)),
      padding: mapSides(span.box.padding, (width, side) => (has(side) ? width : 0)),
      radii: mapSides(span.box.radii, (radius, corner) =>
        has(corner % 3 === 0 ? LEFT : RIGHT) ? radius : ([0, 0] as const),
      ),
    };
    const effects = effectsOfSpan(span);
    const { above, below } = fontExtent(metricsOf(span, this.#typesetter), span.style.fontSize);
    const inset = insetsOf(box, 0);
    const [x, y] = [origin.x + effects.x, origin.y + effects.y + baseline];
    const outlines = outlinesOf(
      box,
      rect(x + left, y - above - inset[TOP], x + right, y + below + inset[BOTTOM]),
      inset,
    );
    const framed = { ...span, box };
    return faded(
      [
        ...paintOwnFrame(framed, outlines, glyphs, this.#context.state),
        ...paintOutline(framed, outlines, this.#context.state),
      ],
      effects,
    );
  }

  /** A baseline is on a whole pixel. */
  #paintText(span: InlineSpan, placed: readonly Cluster[], baselineOf: BaselineOf, origin: Point): SceneNode[] {
    const { style, box, decorators } = span;
    if (style.visibility !== 'visible' || style.fontSize === 0) return [];
    this.#context.state.budget.spend(COST.paintedText + decorators.length * COST.boxShape);
    const { x, y } = effectsOfSpan(span);
    const clusters = placed.map((cluster) => ({
      ...cluster,
      x: cluster.x + origin.x + x,
      y: Math.round(cluster.y + origin.y + y),
    }));
    const color = usedColor(box.textFillColor, style);
    const { outlines, colored } = drawClusters(clusters, this.#typesetter, color);
    const pen = { width: box.textStrokeWidth, cap: 'butt', join: 'miter', miterLimit: 4 } as const;
    const painting: ShapeSettings = {
      fill: { ...OPAQUE_FILL, paint: { kind: 'solid', color } },
      stroke:
        pen.width > 0
          ? { paint: { kind: 'solid', color: usedColor(box.textStrokeColor, style) }, opacity: 1, pen }
          : undefined,
      strokeFirst: style.paintOrder.indexOf('stroke') < style.paintOrder.indexOf('fill'),
    };
    const decorations = (isOver: boolean): SceneNode[] =>
      decorators
        .filter((decorator) => (decorator.line === 'line-through') === isOver)
        .map((decorator) => {
          const own = decorationOf(decorator, style, box.writingMode !== 'horizontal-tb');
          const isUnder = own.line === 'underline' && !own.isVertical;
          const decoration = isUnder ? underDecorator(own, decorator, span, placed[0].y, baselineOf) : own;
          const path = decorationPath(clusters, decoration, this.#context.state.budget);
          return filled({ kind: 'path', path }, usedColor(decorator.style.textDecorationColor, decorator.style));
        });
    return [
      ...decorations(false),
      ...outlines.map((glyphs) => createShape(glyphs, painting)),
      ...colored,
      ...decorations(true),
    ];
  }
}

/** An underline keeps to the baseline and the font size of the element that asks for it, whatever stands above it. */
function underDecorator(
  decoration: Decoration,
  { element }: Decorator,
  span: InlineSpan,
  baseline: number,
  baselineOf: BaselineOf,
): Decoration {
  let owner = span;
  while (owner.parent && owner.element !== element) owner = owner.parent;
  const drop = owner === span ? 0 : Math.round(baselineOf(owner) - baseline);
  const { fontSize } = owner.style;
  if (drop === 0 && fontSize === span.style.fontSize) return decoration;
  const given = typeof decoration.thickness === 'number' ? decoration.thickness : undefined;
  const thickness = given ?? fontSize * AUTO_THICKNESS;
  const offset = drop + (decoration.offset ?? Math.ceil(thickness / 2));
  return { ...decoration, offset, thickness: given ?? Math.floor(thickness) };
}

function isWithin(span: InlineSpan | undefined, outer: InlineSpan): boolean {
  return span !== undefined && (span === outer || isWithin(span.parent, outer));
}
