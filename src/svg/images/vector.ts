// An SVG file as an image. It is a document of its own in secure static mode, as the specification asks: the outer
// styles do not reach it and it can link only to data URLs, so a file that includes itself is drawn just once more.
import { COST } from '../../base/costs.js';
import { type ErrorCode, quote, ScanvertError } from '../../base/errors.js';
import { EMBEDDED_RESOURCES, failed, type ResourceFailure } from '../../base/resources.js';
import { type Warning, WarningLog } from '../../base/warnings.js';
import { rectPrimitive } from '../../geometry/primitive.js';
import { rect } from '../../geometry/rect.js';
import { blendsWithBackdrop, createGroup, createRectClip, createShape, OPAQUE_FILL } from '../../scene/build.js';
import type { Scene, SceneNode } from '../../scene/nodes.js';
import { gunzip, isGzip } from '../../xml/gunzip.js';
import { readXml } from '../../xml/read.js';
import type { XmlElement } from '../../xml/tree.js';
import { readLength } from '../document/attributes.js';
import type { Size } from '../document/element-context.js';
import { DocumentState } from '../document/state.js';
import { lowerRoot } from '../elements/root.js';

export type PrepareDocument = (state: DocumentState) => Promise<void>;

export interface VectorImage extends Size {
  /** Covers (0, 0) to (width, height). */
  readonly node: SceneNode;
  /** Counts one more copy against the limits of the outer document, and passes on the warnings. */
  account(referrer: XmlElement): void;
}

const FAULTS_OF_THE_FILE: readonly ErrorCode[] = ['invalid-input', 'malformed-xml', 'not-svg', 'invalid-size'];
/** So the default depth limit allows sixteen images within one another. */
const DEPTH_PER_IMAGE = 64;

export async function readVectorImage(
  bytes: Uint8Array,
  href: string,
  referrer: XmlElement,
  outer: DocumentState,
  prepare: PrepareDocument,
): Promise<VectorImage | ResourceFailure> {
  const { budget } = outer;
  budget.spend(COST.nestedDocument);
  budget.tally('depth', DEPTH_PER_IMAGE);
  try {
    const log = new WarningLog();
    const state = await startReading(bytes, outer, log);
    await prepare(state);
    const scene = lowerRoot(state, containerOf(referrer, outer));
    const { total } = state.instances;
    outer.usesNonScalingStroke ||= state.usesNonScalingStroke;
    const unreported = log.warnings;
    const account = (element: XmlElement): void => {
      outer.instances.include(total);
      for (const warning of unreported.splice(0)) passOn(warning, href, element, outer);
    };
    return { width: scene.width, height: scene.height, node: asNode(scene), account };
  } catch (error) {
    if (error instanceof ScanvertError && FAULTS_OF_THE_FILE.includes(error.code)) return failed(href, error.message);
    throw error;
  } finally {
    budget.tally('depth', -DEPTH_PER_IMAGE);
  }
}

async function startReading(file: Uint8Array, outer: DocumentState, warnings: WarningLog): Promise<DocumentState> {
  const { budget } = outer;
  let bytes = file;
  while (isGzip(bytes)) {
    budget.spend(COST.nestedDocument);
    bytes = await gunzip(bytes, budget);
    budget.tally('inputBytes', bytes.length);
  }
  const document = await readXml(bytes, budget, warnings);
  budget.tally('elements', document.elements.length);
  const isolation = { resources: EMBEDDED_RESOURCES, css: undefined, color: undefined, dpi: undefined };
  return new DocumentState(document, { ...outer.options, ...isolation, warnings }, outer.lowering);
}

/** The size for an image that has none of its own. */
function containerOf(element: XmlElement, state: DocumentState): Size {
  const style = state.cascade.styleInTree(element);
  const side = (name: keyof Size): number => {
    const length = readLength(element, name, style, state);
    return typeof length === 'number' && length > 0 ? length : style.media[name];
  };
  return { width: side('width'), height: side('height') };
}

function asNode({ width, height, background, root }: Scene): SceneNode {
  const page = rect(0, 0, width, height);
  const fill = background && { ...OPAQUE_FILL, paint: { kind: 'solid', color: background } as const };
  const children = fill ? [createShape(rectPrimitive(page), { fill }), root] : [root];
  return createGroup(children, { clip: createRectClip(page), isolated: blendsWithBackdrop(root), box: page });
}

function passOn({ code, message }: Warning, href: string, element: XmlElement, outer: DocumentState): void {
  outer.warn(code, `in the image ${quote(href)}: ${message}`, element);
}
