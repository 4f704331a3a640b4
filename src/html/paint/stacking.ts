// From laid-out boxes to scene nodes, in the order of CSS 2, Appendix E. The backgrounds of all blocks lie beneath all
// of their text, and a box that is positioned or has an effect is lifted out of both, into the nearest stack.
import { COST } from '../../base/costs.js';
import { matrix, type Point } from '../../geometry/matrix.js';
import { type Rect, rect, rectAt } from '../../geometry/rect.js';
import { insetRounded, type RoundedRect } from '../../geometry/rounded-rect.js';
import { createGroup } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { ElementContext } from '../../svg/document/element-context.js';
import type { BoxFragment, Layout, Part, Placed } from '../layout/fragments.js';
import { placePositioned } from '../layout/positioned.js';
import { bordersOf } from '../style/edges.js';
import { LEFT, RIGHT } from '../style/properties.js';
import { type Box, containsFixed, hasTransform, isScrollable } from '../tree/boxes.js';
import { clipsToText, paintBackground } from './background.js';
import { paintSharedEdges } from './border.js';
import { areaAt, hasBoxEffects, withBoxEffects } from './effects.js';
import { hasFrame, paintOutline, paintOwnFrame } from './frame.js';
import { effectsOfSpan, LinePainter } from './line.js';
import { paintReplaced } from './replaced.js';
import { clippedTo, type Outlines, outlinesOf, plainOutlines, snapped, squared } from './shapes.js';

/** What a box and those in its flow paint, from the bottom up. */
interface Phases {
  readonly backgrounds: SceneNode[];
  readonly content: SceneNode[];
  readonly outlines: SceneNode[];
}

interface Lifted {
  readonly zIndex: number;
  nodes: readonly SceneNode[];
}

/** The boxes that cut off their overflow, innermost first. A lifted box takes them along. */
interface Clip {
  readonly shape: RoundedRect;
  readonly outer: Clip | undefined;
}

interface ContainingBlock {
  readonly area: Rect;
  readonly clip: Clip | undefined;
}

/** What a box is painted within. Its clips are those inside the box that owns the stack. */
interface Scope {
  readonly stack: Lifted[];
  readonly clip: Clip | undefined;
  readonly absolute: ContainingBlock;
  readonly fixed: ContainingBlock;
  /** Gathers the outlines of text, for a background that is clipped to them. */
  readonly glyphs: SceneNode[] | undefined;
}

/** Stands for no bound, along an axis that is not clipped. */
const FAR = 2 ** 24;

function append(target: SceneNode[], nodes: readonly SceneNode[]): void {
  for (const node of nodes) target.push(node);
}

export class BoxPainter {
  readonly #context: ElementContext;
  readonly #layout: Layout;
  readonly #lines: LinePainter;

  constructor(context: ElementContext, layout: Layout) {
    this.#context = context;
    this.#layout = layout;
    this.#lines = new LinePainter(context, layout.typesetter);
  }

  /** A box that nothing inside it can be positioned or lifted out of. Its own effects are left to the caller. */
  paintRoot(fragment: BoxFragment, x: number, y: number): SceneNode[] {
    const area = rectAt(x, y, fragment.width, fragment.height);
    const page = { area, clip: undefined };
    return this.#paintWhole(
      fragment,
      area,
      { stack: [], clip: undefined, absolute: page, fixed: page, glyphs: undefined },
      'root',
    );
  }

  /** Adds a box to the phases of its parent, or to the stack. */
  #place({ fragment, x, y, isAtomic }: Placed, parent: Box, scope: Scope, phases: Phases): void {
    const { box, shift } = fragment;
    const { position, zIndex } = box.box;
    const spans = effectsOfSpan(box.span);
    const area = areaAt(fragment, x + shift.x + spans.x, y + shift.y + spans.y, this.#context);
    const hasIndex = zIndex !== 'auto' && (position !== 'static' || parent.kind === 'flex');
    const hasEffects = hasBoxEffects(box);
    const ownsStack =
      hasIndex ||
      hasEffects ||
      containsFixed(box) ||
      spans.opacity < 1 ||
      position === 'fixed' ||
      position === 'sticky';
    if (!ownsStack && position === 'static') {
      if (isAtomic) append(phases.content, this.#paintWhole(fragment, area, scope, 'part'));
      else this.#paintInto(phases, fragment, area, scope);
      return;
    }
    const lifted: Lifted = { zIndex: hasIndex ? zIndex : 0, nodes: [] };
    scope.stack.push(lifted);
    let nodes: readonly SceneNode[] = this.#paintWhole(fragment, area, scope, ownsStack ? 'stack' : 'part');
    if (hasEffects) nodes = [withBoxEffects(nodes, fragment, area, this.#context) ?? []].flat();
    if (spans.opacity < 1) nodes = [createGroup(nodes, { opacity: spans.opacity })];
    for (let clip = scope.clip; clip; clip = clip.outer) {
      const inner = nodes;
      nodes = clippedTo(inner, clip.shape);
      this.#context.state.budget.spend(
        inner.length * COST.childVisit + (nodes === inner ? COST.placedChild : COST.boxShape),
      );
    }
    lifted.nodes = nodes;
  }

  /** Paints all phases of a box at once. One that owns a stack puts that over its own frame, below or above the rest. */
  #paintWhole(fragment: BoxFragment, area: Rect, outer: Scope, role: 'root' | 'stack' | 'part'): SceneNode[] {
    const unclipped = ({ area }: ContainingBlock): ContainingBlock => ({ area, clip: undefined });
    const own: Scope = {
      stack: [],
      clip: undefined,
      absolute: unclipped(outer.absolute),
      fixed: unclipped(outer.fixed),
      glyphs: hasTransform(fragment.box) ? undefined : outer.glyphs,
    };
    const { frame, backgrounds, content, outlines } = this.#paint(
      fragment,
      area,
      role === 'part' ? outer : own,
      role === 'root',
    );
    const stack = own.stack.sort((a, b) => a.zIndex - b.zIndex);
    const lifted = (isBelow: boolean): SceneNode[] =>
      stack.flatMap(({ zIndex, nodes }) => (zIndex < 0 === isBelow ? nodes : []));
    return [...frame, ...lifted(true), ...backgrounds, ...content, ...outlines, ...lifted(false)];
  }

  #paintInto(phases: Phases, fragment: BoxFragment, area: Rect, scope: Scope): void {
    const { frame, backgrounds, content, outlines } = this.#paint(fragment, area, scope, false);
    append(phases.backgrounds, frame);
    append(phases.backgrounds, backgrounds);
    append(phases.content, content);
    append(phases.outlines, outlines);
  }

  #paint(
    fragment: BoxFragment,
    area: Rect,
    outer: Scope,
    isRoot: boolean,
  ): Record<keyof Phases | 'frame', readonly SceneNode[]> {
    const { box } = fragment;
    const { state } = this.#context;
    state.budget.spend(COST.paintedBox);
    const outlines = outlinesOf(box.box, area, fragment.inset);
    const clip = overflowClipOf(box, outlines);
    const glyphs = clipsToText(box) ? [] : outer.glyphs;
    const scope = scopeWithin(
      fragment,
      area,
      { ...outer, clip: clip ? { shape: clip, outer: outer.clip } : outer.clip, glyphs },
      isRoot,
    );
    const inner: Phases = { backgrounds: [], content: [], outlines: [] };
    const origin = { x: area.left + fragment.inset[LEFT], y: area.top + fragment.contentTop };
    if (box.kind === 'vertical') append(inner.content, this.#paintTurned(fragment, origin));
    else for (const part of fragment.content.parts) this.#paintPart(part, origin, box, scope, inner);
    if (box.replaced)
      append(
        inner.content,
        paintReplaced(box, box.replaced, insetRounded(squared(area), fragment.inset).area, outlines['content-box']),
      );

    // Each box hands on, and may measure, all the nodes of those inside it.
    state.budget.spend((inner.backgrounds.length + inner.content.length + inner.outlines.length) * COST.handedNode);
    const shown = (nodes: readonly SceneNode[]): readonly SceneNode[] =>
      clip && nodes.length > 0 ? clippedTo(nodes, clip) : nodes;
    const isFramed = box.kind !== 'row' && hasFrame(box);
    const shared = box.sharedEdges && box.style.visibility === 'visible' ? paintSharedEdges(box.sharedEdges, area) : [];
    return {
      frame: isFramed
        ? paintOwnFrame(box, outlines, glyphs ?? [], state)
        : box.kind === 'row'
          ? this.#paintRow(fragment, area, outlines)
          : [],
      backgrounds: shown(inner.backgrounds),
      content: [...shared, ...shown(inner.content)],
      outlines: [...shown(inner.outlines), ...(isFramed ? paintOutline(box, outlines, state) : [])],
    };
  }

  #paintPart(part: Part, origin: Point, parent: Box, scope: Scope, phases: Phases): void {
    if ('clusters' in part) {
      append(phases.content, this.#lines.paint(part, origin, scope.glyphs));
      return;
    }
    const [x, y] = [origin.x + part.x, origin.y + part.y];
    if ('fragment' in part) {
      this.#place({ ...part, x, y }, parent, scope, phases);
      return;
    }
    const { area, clip } = part.positioned.box.position === 'fixed' ? scope.fixed : scope.absolute;
    this.#place(placePositioned({ ...part, x, y }, area, this.#layout), parent, { ...scope, clip }, phases);
  }

  #paintTurned({ content, width, inset }: BoxFragment, { x, y }: Point): SceneNode[] {
    const transform = matrix(0, 1, -1, 0, Math.round(x + width - inset[LEFT] - inset[RIGHT]), y);
    return content.parts.flatMap((part) =>
      'fragment' in part ? [createGroup(this.paintRoot(part.fragment, 0, 0), { transform })] : [],
    );
  }

  /** The background of a row, over that of its group, shows behind its cells and not between them. */
  #paintRow({ box: row, content }: BoxFragment, area: Rect, outlines: Outlines): SceneNode[] {
    const owners = [row.span?.box.display.endsWith('-group') ? [row.span] : [], row].flat().filter(hasFrame);
    const cells = content.parts.flatMap((part) =>
      'fragment' in part ? [rectAt(area.left + part.x, area.top, part.fragment.width, part.fragment.height)] : [],
    );
    this.#context.state.budget.spend(owners.length * cells.length * COST.boxShape);
    return owners.flatMap((owner) =>
      cells.flatMap((cell) => paintBackground(owner, outlines, plainOutlines(snapped(cell)), [], this.#context.state)),
    );
  }
}

function overflowClipOf(box: Box, outlines: Outlines): RoundedRect | undefined {
  const [clipsX, clipsY] = [box.box.overflowX, box.box.overflowY].map(
    (overflow) => overflow !== 'visible' || isScrollable(box),
  );
  if (box.replaced || box.kind === 'row' || !(clipsX || clipsY)) return undefined;
  const shape = outlines['padding-box'];
  const { left, top, right, bottom } = shape.area;
  return clipsX && clipsY ? shape : squared(clipsX ? rect(left, -FAR, right, FAR) : rect(-FAR, top, FAR, bottom));
}

/** A box that is positioned contains the absolute ones inside it. One with a transform or a filter contains all. */
function scopeWithin({ box }: BoxFragment, area: Rect, scope: Scope, isRoot: boolean): Scope {
  const containsAll = isRoot || containsFixed(box);
  if (!containsAll && box.box.position === 'static' && !box.style.willChange.includes('position')) return scope;
  const own = { area: insetRounded(squared(area), bordersOf(box.box)).area, clip: scope.clip };
  return { ...scope, absolute: own, fixed: containsAll ? own : scope.fixed };
}
