// Symbols and views as pages of their own, which is how a sprite sheet is taken apart.

import { quote } from '../../base/errors.js';
import { LONGEST_KEY } from '../../base/maps.js';
import type { Style } from '../../css/style.js';
import { isInvertible, type Matrix, multiply, translation } from '../../geometry/matrix.js';
import { hasArea, heightOf, rect, transformRect, widthOf } from '../../geometry/rect.js';
import { createGroup } from '../../scene/build.js';
import { combine, place } from '../../scene/compose.js';
import type { Part, Scene, SceneNode } from '../../scene/nodes.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import { derive, lowerChildren, rootContext } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import { hasEffects, withEffects } from '../paint/effects.js';
import { pageOf, sceneOn } from '../space/page.js';
import { ownSize, type RootSize } from '../space/root-size.js';
import { transformOf } from '../space/transform.js';
import { fitViewport, readAspectRatio, readViewBox } from '../space/viewport.js';

/** What percentages refer to in a symbol that has no size, in a sheet that has none either. */
const DEFAULT_VIEWPORT = { width: 300, height: 150 };

/** `toPage` maps the root's user space to the scene. A part is read only if the options ask for it. */
export function lowerParts(scene: Scene, toPage: Matrix, state: DocumentState): Map<string, Part> | undefined {
  let parts: Map<string, Part> | undefined;
  for (const element of state.document.elements) {
    const { name } = element;
    if ((name !== 'symbol' && name !== 'view') || element.namespace !== 'svg') continue;
    const id = attribute(element, 'id');
    if (!id || id.length > LONGEST_KEY || parts?.has(id)) continue;
    parts ??= new Map();
    if (!state.options.wantsPart?.(id)) parts.set(id, { kind: name });
    else parts.set(id, name === 'symbol' ? symbolPart(element, id, state) : viewPart(element, scene, toPage, state));
  }
  return parts;
}

/** A window on the document, at the document's own scale. */
function viewPart(element: XmlElement, scene: Scene, toPage: Matrix, state: DocumentState): Part {
  const viewBox = readViewBox(element, state);
  const bounds = viewBox ? transformRect(toPage, viewBox) : rect(0, 0, scene.width, scene.height);
  const root = place(scene.root, translation(-bounds.left, -bounds.top));
  const size = { width: widthOf(bounds), height: heightOf(bounds) };
  return { kind: 'view', bounds, scene: { ...scene, ...size, viewBox, root } };
}

/** Sized as an outermost `svg` is, and styled as if a `use` at the top of the sheet showed it. */
function symbolPart(element: XmlElement, id: string, state: DocumentState): Part {
  const { cascade, document } = state;
  const sheet = cascade.styleInTree(document.root);
  const outer = cascade.confineTo(element);
  // A sheet that hides itself does not mean to hide its symbols.
  const style = cascade.styleOf(element, sheet.visibility === 'visible' ? sheet : cascade.initial);
  const size = ownSize(element, style, state);
  const drawing = state.instances.within(element, () => lowerSymbol(element, size, style, state)) ?? createGroup([]);
  cascade.confineTo(outer);
  const page = pageOf(element, size, drawing, state);
  const bounds = rect(0, 0, page.width, page.height);
  if (!hasArea(bounds))
    state.warn('invalid-value', `the symbol ${quote(id)} has no size, so it gives no image`, element);
  return { kind: 'symbol', bounds, scene: sceneOn(page, drawing, size.viewBox, undefined, state) };
}

function lowerSymbol(element: XmlElement, size: RootSize, style: Style, state: DocumentState): SceneNode | undefined {
  const { media } = style;
  const { width = media.width || DEFAULT_VIEWPORT.width, height = media.height || DEFAULT_VIEWPORT.height } = size;
  const viewport = fitViewport(rect(0, 0, width, height), size.viewBox, readAspectRatio(element, state));
  if (!viewport) return undefined;
  const context = rootContext(state, viewport.size, true);
  const content = combine(lowerChildren(element, style, context));
  const own = transformOf(element, style, derive(context, { viewport: { width, height } }), content);
  const transform = multiply(own, viewport.transform);
  if (!isInvertible(transform)) return undefined;
  if (!hasEffects(style)) return place(content, transform);
  return withEffects(content, { transform, id: undefined }, element, style, context);
}
