// An SVG file as an image. It is a document of its own in secure mode, as the specification asks: the outer styles do
// not reach it and it can link only to data URLs, so a file that includes itself is drawn just once more.
import { quote } from '../../base/errors.js';
import { EMBEDDED_RESOURCES, type ResourceFailure } from '../../base/resources.js';
import type { Style } from '../../css/style.js';
import { multiply } from '../../geometry/matrix.js';
import { rectPrimitive } from '../../geometry/primitive.js';
import { hasArea, heightOf, rect, widthOf } from '../../geometry/rect.js';
import { STRETCHED } from '../../geometry/viewport.js';
import { blendsWithBackdrop, createGroup, createRectClip, createShape, OPAQUE_FILL } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import { rootContext, type Size } from '../document/element-context.js';
import type { Build } from '../document/instances.js';
import type { DocumentState } from '../document/state.js';
import { backgroundOf, lowerDrawing } from '../elements/root.js';
import { type PrepareDocument, readLinkedDocument } from '../linked/document.js';
import { splitFragment, type View, viewOf } from '../linked/fragment.js';
import { measureRoot, sideOf } from '../space/root-size.js';
import { fitViewport } from '../space/viewport.js';
import type { ImageContent, ImageSource, NaturalSize } from './image.js';

/** `size` is what its media queries and viewport units refer to. */
export async function openVectorImage(
  bytes: Uint8Array,
  href: string,
  size: Partial<Size>,
  outer: DocumentState,
  prepare: PrepareDocument,
): Promise<ImageSource | ResourceFailure> {
  const { fragment } = splitFragment(href);
  const link = { href, role: 'image', resources: EMBEDDED_RESOURCES, target: fragment, size } as const;
  const document = await readLinkedDocument(bytes, link, outer, ({ state }) => prepare(state));
  if ('code' in document) return document;
  const { state } = document;
  const { root } = state.document;
  const style = state.cascade.styleInTree(root);
  measureRoot(style, state);
  const linked = viewOf(fragment, state);
  if (!linked)
    state.warn('broken-reference', `${quote(`#${fragment}`)} is neither a view nor the id of an element`, root);
  const view = linked ?? (viewOf('', state) as View);
  const natural = naturalSize(view, style, state);
  const build: Build = (_root, _style, context) => lowerPage(context.viewport, view, natural, style, state);
  return (referrer) => ({
    natural,
    layOut({ width, height }): ImageContent | undefined {
      const context = rootContext(state, { width, height }, true);
      const node = document.lowerFor(referrer, outer, () => state.instances.of(root, style, context, build));
      return node && { node, width, height };
    },
  });
}

/** Its sides give its proportions, or else its view box, unless that may be stretched. */
function naturalSize({ viewBox, aspect }: View, style: Style, state: DocumentState): NaturalSize {
  const { root } = state.document;
  const [width, height] = [sideOf(root, 'width', style, state), sideOf(root, 'height', style, state)];
  if (width && height) return { width, height, ratio: width / height };
  const keepsShape = viewBox && hasArea(viewBox) && aspect.scale !== 'none';
  return { width, height, ratio: keepsShape ? widthOf(viewBox) / heightOf(viewBox) : undefined };
}

function lowerPage(
  size: Size,
  view: View,
  natural: NaturalSize,
  style: Style,
  state: DocumentState,
): SceneNode | undefined {
  const page = rect(0, 0, size.width, size.height);
  // Browsers stretch an image without a view box, as they would a raster image of its size.
  const window = view.viewBox ?? rect(0, 0, natural.width ?? size.width, natural.height ?? size.height);
  const viewport = fitViewport(page, window, view.viewBox ? view.aspect : STRETCHED);
  const drawing =
    viewport && lowerDrawing({ ...viewport, transform: multiply(viewport.transform, view.transform) }, style, state);
  if (!drawing) return undefined;
  const color = backgroundOf(style);
  const fill = color && { ...OPAQUE_FILL, paint: { kind: 'solid', color } as const };
  const shown = state.boxes?.withBackdrop(drawing, page) ?? drawing;
  const children = fill ? [createShape(rectPrimitive(page), { fill }), shown] : [shown];
  return createGroup(children, { clip: createRectClip(page), isolated: blendsWithBackdrop(shown), box: page });
}
