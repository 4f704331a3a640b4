import { COST } from '../../base/costs.js';
import type { Style } from '../../css/style.js';
import type { Matrix } from '../../geometry/matrix.js';
import type { Primitive } from '../../geometry/primitive.js';
import type { Rect } from '../../geometry/rect.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';
import type { DocumentState } from './state.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

interface ContextSettings {
  /** What percentages refer to: the nearest viewport, in its own user units. */
  readonly viewport: Size;
  /** Inside a clip path only geometry counts: shapes are opaque, and have no stroke, markers or effects. */
  readonly clipping: boolean;
  /** Whether this is a copy made by a reference. Its nodes get no ids. */
  readonly instanced: boolean;
  /** The size that a `use` gives the `svg` or `symbol` that it refers to. */
  readonly useSize: Partial<Size> | undefined;
  /** The `use` elements whose copy this is, since the last marker, pattern, clip path or mask. */
  readonly uses: UseChain | undefined;
}

export interface UseChain {
  readonly element: XmlElement;
  readonly outer: UseChain | undefined;
}

/** All that an element's picture depends on, besides the element and its style. */
export interface ElementContext extends ContextSettings {
  readonly state: DocumentState;
  /** Equal for contexts in which an element gives the same picture. */
  readonly key: string;
}

/** A row of the element table. */
export interface ElementReader {
  /** The element's content in its user space. Its id, transform, opacity, clip, mask and filter are applied later. */
  lower(element: XmlElement, style: Style, context: ElementContext): SceneNode | undefined;
  /** A transform that the element appends to its `transform`, and which so moves its clip and mask too. */
  offset?(element: XmlElement, style: Style, context: ElementContext): Matrix;
  /** What it has that is not supported, so that a `switch` had better take its fallback. */
  obstacleIn?(element: XmlElement, context: ElementContext): string | undefined;
  /** The outline of a shape, for text or an element to follow. Nothing if it has none, as a circle without a radius. */
  geometry?(element: XmlElement, style: Style, context: ElementContext): Primitive | undefined;
  /** Whether it may stand in a clip path. */
  readonly clips?: boolean;
}

/** What a filter needs to know of the element that it applies to. */
export interface FilteredElement {
  readonly element: XmlElement;
  readonly style: Style;
  readonly context: ElementContext;
  /** Its object bounding box. */
  readonly box: () => Rect;
  /** From its user space to its parent's. */
  readonly transform: Matrix;
}

export function rootContext(state: DocumentState, viewport: Size, instanced: boolean): ElementContext {
  const key = keyOf(viewport, false, undefined);
  return { state, viewport, clipping: false, instanced, useSize: undefined, uses: undefined, key };
}

/** What is not changed carries over, except `useSize`, which is for one element. */
export function derive(context: ElementContext, changes: Partial<ContextSettings>): ElementContext {
  const { viewport = context.viewport, clipping = context.clipping, instanced = context.instanced, useSize } = changes;
  const uses = 'uses' in changes ? changes.uses : context.uses;
  const unchanged = viewport === context.viewport && clipping === context.clipping && useSize === context.useSize;
  const key = unchanged ? context.key : keyOf(viewport, clipping, useSize);
  return { state: context.state, viewport, clipping, instanced, useSize, uses, key };
}

function keyOf({ width, height }: Size, clipping: boolean, useSize: Partial<Size> | undefined): string {
  return `${width} ${height} ${clipping} ${useSize ? `${useSize.width} ${useSize.height}` : ''}`;
}

export function lowerChildren({ children }: XmlElement, style: Style, context: ElementContext): SceneNode[] {
  const { lowering, budget } = context.state;
  budget.spend(children.length * COST.childVisit);
  const nodes: SceneNode[] = [];
  for (let i = 0; i < children.length; i++) {
    const child = children[i];
    const node = typeof child === 'string' ? undefined : lowering.lower(child, style, context);
    if (node) nodes.push(node);
  }
  return nodes;
}
