// Nested `svg` elements and symbols. The outermost `svg` is in root.ts.
import { rectAt } from '../../geometry/rect.js';
import type { SceneNode } from '../../scene/nodes.js';
import { readCoordinate, readSize } from '../attributes.js';
import { type Context, derive, type ElementReader, lowerChildren } from '../context.js';
import type { Style } from '../css/style.js';
import { combine } from '../nodes.js';
import { fitViewport, readAspectRatio, readViewBox, showIn } from '../viewport.js';
import type { XmlElement } from '../xml/tree.js';

function lowerViewport(element: XmlElement, style: Style, context: Context): SceneNode | undefined {
  const { useSize, reading } = context;
  const area = rectAt(
    readCoordinate(element, 'x', 'x', style, context) ?? 0,
    readCoordinate(element, 'y', 'y', style, context) ?? 0,
    useSize?.width ?? readSize(element, 'width', 'x', style, context) ?? context.viewport.width,
    useSize?.height ?? readSize(element, 'height', 'y', style, context) ?? context.viewport.height,
  );
  const viewport = fitViewport(area, readViewBox(element, reading), readAspectRatio(element, reading));
  if (!viewport) return undefined;
  return showIn(viewport, combine(lowerChildren(element, style, derive(context, { viewport: viewport.size }))), style);
}

export const svg: ElementReader = { lower: lowerViewport };

export const symbol: ElementReader = {
  lower: (element, style, context) => context.useSize && lowerViewport(element, style, context),
};
