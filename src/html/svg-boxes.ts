// What CSS boxes bring to SVG itself: the frame and the background of the root, and images as masks.
import type { Style } from '../css/style.js';
import { type Point, translation } from '../geometry/matrix.js';
import { heightOf, type Rect, rectAt, widthOf } from '../geometry/rect.js';
import { isRounded } from '../geometry/rounded-rect.js';
import { blendsWithBackdrop, createGroup } from '../scene/build.js';
import { place } from '../scene/compose.js';
import type { SceneNode } from '../scene/nodes.js';
import type { DocumentState } from '../svg/document/state.js';
import type { PrepareDocument } from '../svg/linked/document.js';
import { measureRoot } from '../svg/space/root-size.js';
import type { XmlElement } from '../xml/tree.js';
import { fetchBoxImages } from './images.js';
import { across, down, shiftOf } from './layout/sizes.js';
import { paintFrame } from './paint/frame.js';
import { paintLayer } from './paint/layers.js';
import { shapeMask } from './paint/mask.js';
import { clippedTo, type Outlines, outlinesOf, squared } from './paint/shapes.js';
import { boxStyleOf } from './style/box-style.js';
import { insetsOf, marginsOf } from './style/edges.js';
import { layersOf } from './style/layers.js';
import { LEFT, TOP } from './style/properties.js';
import { lossesOf } from './style/undrawn.js';
import { type Framed, isOutOfFlow } from './tree/boxes.js';

export async function prepare(state: DocumentState, prepareNested: PrepareDocument): Promise<void> {
  state.boxes = {
    frameRoot: (content, viewport) => frameRoot(content, viewport, state),
    withBackdrop: (drawing, page) => withBackdrop(drawing, page, state),
    maskOf: (element, style, context, content) => shapeMask(framedOf(element, style, /^mask/, state), content, context),
  };
  await fetchBoxImages(state, prepareNested);
}

/** Reports the declarations that are not drawn, of those whose names match. */
function framedOf(element: XmlElement, style: Style, names: RegExp, state: DocumentState): Framed {
  for (const [name, { code, message }] of lossesOf(element, style, state.budget))
    if (names.test(name)) state.warn(code, message, element);
  return { element, style, box: boxStyleOf(style) };
}

/** As in a browser's `img`, the picture keeps its size. Its margin, border and padding push it off the page. */
function rootBox(page: Rect, state: DocumentState): { framed: Framed; outlines: Outlines; shift: Point } {
  const { root } = state.document;
  const framed = framedOf(root, state.cascade.styleInTree(root), /^(?:background|border|box-shadow)/, state);
  const { box } = framed;
  const [width, height] = [widthOf(page), heightOf(page)];
  const [margin, inset] = [marginsOf(box, width), insetsOf(box, width)];
  const { x, y } = shiftOf(
    { ...framed, box: isOutOfFlow(framed) ? { ...box, position: 'relative' } : box },
    { width, height },
  );
  const area = rectAt(
    page.left + margin[LEFT] + x,
    page.top + margin[TOP] + y,
    width + across(inset),
    height + down(inset),
  );
  return {
    framed,
    outlines: outlinesOf(box, area, inset),
    shift: { x: margin[LEFT] + x + inset[LEFT], y: margin[TOP] + y + inset[TOP] },
  };
}

function frameRoot(content: SceneNode, viewport: Rect, state: DocumentState): SceneNode {
  const { framed, outlines, shift } = rootBox(viewport, state);
  const frame = paintFrame(framed, outlines, [], state);
  const isCut = shift.x !== 0 || shift.y !== 0 || isRounded(outlines['content-box']);
  if (!isCut && frame.length === 0) return content;
  const { width, height } = state.options.embedding ? framed.style.media : measureRoot(framed.style, state);
  if (width === undefined || height === undefined) {
    state.warn('unsupported-feature', 'the frame of a document that has no size is not drawn', framed.element);
    return content;
  }
  return createGroup([
    ...frame,
    ...clippedTo([place(content, translation(shift.x, shift.y))], outlines['content-box']),
  ]);
}

/** The root's background is that of the page: it covers all of that, and no corner or effect of the root touches it. */
function withBackdrop(drawing: SceneNode, page: Rect, state: DocumentState): SceneNode {
  const { framed, outlines } = rootBox(page, state);
  const layers = layersOf(framed.box.background).map((layer) =>
    createGroup(paintLayer(layer, outlines[layer.origin].area, squared(page), framed, state), { blend: layer.blend }),
  );
  if (layers.length === 0 || framed.style.display === 'none') return drawing;
  return createGroup([...layers, createGroup([drawing], { isolated: blendsWithBackdrop(drawing) })]);
}
