// Which element paints where. The scene has forgotten its elements, so the document is read once more, with a lowering
// that puts each element's node into a group of its own and gives that group a label for an id.
import { renderLoaded } from '../../api/output.js';
import type { Run } from '../../api/run.js';
import { Budget } from '../../base/budget.js';
import type { RgbaImage } from '../../base/image.js';
import { IDENTITY, type Matrix, multiply, translation } from '../../geometry/matrix.js';
import { hasArea, intersect, NOWHERE, type Rect, rect, transformRect, union } from '../../geometry/rect.js';
import { frameScene } from '../../render/frame.js';
import { createGroup } from '../../scene/build.js';
import { inkBounds } from '../../scene/ink.js';
import type { Group, SceneNode } from '../../scene/nodes.js';
import type { DocumentState, Lowering } from '../../svg/document/state.js';
import { LOWERING } from '../../svg/elements/element-to-node.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import type { Drawing } from '../pair.js';
import { type ElementName, regionOf } from '../patches.js';

/** A node, and the groups around it from the inside out. */
interface NodePath {
  readonly node: SceneNode;
  readonly parent: NodePath | undefined;
}

/** One place where an element is drawn. An element that `use` or a marker repeats has several. */
export interface Placement {
  readonly element: XmlElement;
  /** Around its ink. Empty if it paints nothing. */
  readonly box: Rect;
  readonly path: NodePath;
}

/** A shape or a raster image. */
export interface Leaf {
  readonly box: Rect;
  readonly isText: boolean;
}

/** Characters of one element that no font has, in their order. */
export interface MissingText {
  readonly clusters: readonly string[];
  readonly element: XmlElement;
  readonly box: Rect;
}

/** All boxes are in the pixels of the image. */
export interface InkMap {
  readonly area: Rect;
  /** An element comes after those inside it. */
  readonly placements: readonly Placement[];
  readonly leaves: readonly Leaf[];
  readonly missingText: readonly MissingText[];
  nameOf(element: XmlElement, inReference?: boolean): ElementName;
  /** A part of the image, with nothing in it but this. */
  drawAlone(placement: Placement, part: Rect): Promise<RgbaImage>;
}

/** One lowering of an element. */
interface Visit {
  readonly element: XmlElement;
  readonly outer: Visit | undefined;
  readonly isCopy: boolean;
  readonly missing: string[];
}

/** No document can have this in an id. */
const LABEL_START = '\0';

class Labeller implements Lowering {
  readonly readerOf = LOWERING.readerOf;
  /** By label. */
  readonly visits = new Map<string, Visit>();
  /** The missing characters of images that are lowered before the document itself. */
  readonly missingEarly: string[] = [];
  state: DocumentState | undefined;
  #current: Visit | undefined;

  readonly #noteMissing = (cluster: string): void => void (this.#current?.missing ?? this.missingEarly).push(cluster);

  readonly lower: Lowering['lower'] = (element, style, context) => {
    const { state } = context;
    if (state.typesetter) state.typesetter.onMissingGlyph = this.#noteMissing;
    if (context.clipping || state.options.embedding) return LOWERING.lower(element, style, context);
    // An animated document may be read twice.
    if (state !== this.state) this.visits.clear();
    this.state = state;
    const id = LABEL_START + this.visits.size;
    const visit = { element, outer: this.#current, isCopy: context.instanced, missing: [] };
    this.visits.set(id, visit);
    this.#current = visit;
    const node = LOWERING.lower(element, style, context);
    this.#current = visit.outer;
    return node && createGroup([node], { id });
  };

  /** For a node that has an id and no label around it: a `tspan`, or the element that the option `id` picks out. */
  unlabelled(id: string, parent: SceneNode | undefined): XmlElement | undefined {
    const around = this.visits.get(parent?.id ?? '')?.element;
    const element = around && attribute(around, 'id') === id ? undefined : this.state?.find(`#${id}`);
    return element?.parent && element;
  }
}

export async function mapInk({ options, read }: Drawing, run: Run): Promise<InkMap> {
  const labeller = new Labeller();
  const loaded = await read({ ...options, strict: false, lowering: labeller });
  const frame = await run.stage(() => frameScene(loaded.scene, options, run.limits));
  const area = rect(0, 0, frame.width, frame.height);
  const budget = new Budget(run.limits, run.interrupt);
  const placements: Placement[] = [];
  const leaves: Leaf[] = [];
  const placed = new Map<Visit, Placement[]>();

  /** Under a filter, ink may land far from its shape, so there the shape is measured with the groups around it. */
  function measure(path: NodePath, toImage: Matrix, visible: Rect, isFiltered: boolean): Rect {
    const { node } = path;
    const m = multiply(toImage, node.transform);
    let box = NOWHERE;
    if (node.kind === 'group') {
      const inside = isFiltered ? visible : intersect(visible, transformRect(m, node.bounds));
      const filters = isFiltered || node.filters.length > 0;
      for (const child of node.children) box = union(box, measure({ node: child, parent: path }, m, inside, filters));
    } else {
      const ink = intersect(
        visible,
        isFiltered ? inkBounds(alone(path), IDENTITY, budget) : inkBounds(node, m, budget),
      );
      if (hasArea(ink)) {
        box = ink;
        leaves.push({ box, isText: node.kind === 'shape' && node.primitive.kind === 'glyphs' });
      }
    }
    if (node.id === undefined) return box;
    const visit = labeller.visits.get(node.id);
    const element = visit?.element ?? labeller.unlabelled(node.id, path.parent?.node);
    if (!element) return box;
    const placement = { element, box, path };
    placements.push(placement);
    if (visit && !placed.get(visit)?.push(placement)) placed.set(visit, [placement]);
    return box;
  }

  const root = createGroup([createGroup([frame.root], { transform: translation(-frame.box.left, -frame.box.top) })]);
  await run.stage(() => measure({ node: root, parent: undefined }, IDENTITY, area, false));
  const page = { width: frame.width, height: frame.height, viewBox: undefined, background: undefined };
  return {
    area,
    placements,
    leaves,
    missingText: missingTextOf(labeller, placed, area),
    nameOf: (element, inReference) => nameOf(element, labeller.state, inReference),
    drawAlone: ({ path }, part) =>
      renderLoaded({ ...loaded, scene: { ...page, root: alone(path) } }, { region: regionOf(part) }, run),
  };
}

/** The node under the transforms, clips, masks and filters of its ancestors, without their other children. */
function alone({ node, parent }: NodePath): SceneNode {
  let result = node;
  for (let outer = parent; outer; outer = outer.parent) result = createGroup([result], outer.node as Group);
  return result;
}

function missingTextOf(
  { visits, missingEarly, state }: Labeller,
  placed: ReadonlyMap<Visit, readonly Placement[]>,
  area: Rect,
): MissingText[] {
  const everywhere = state ? [{ element: state.document.root, box: area }] : [];
  // Text in a pattern or a mask has no place of its own, and takes that of the element which uses it.
  const placesOf = (visit: Visit | undefined): readonly Omit<MissingText, 'clusters'>[] =>
    visit ? (placed.get(visit) ?? (visit.isCopy ? placesOf(visit.outer) : [])) : everywhere;
  const textOf = (clusters: readonly string[], visit?: Visit): MissingText[] =>
    clusters.length === 0 ? [] : placesOf(visit).map(({ element, box }) => ({ clusters, element, box }));
  const all = [...textOf(missingEarly), ...[...visits.values()].flatMap((visit) => textOf(visit.missing, visit))];
  return all.filter(({ box }) => hasArea(box));
}

function nameOf(element: XmlElement, state: DocumentState | undefined, inReference = false): ElementName {
  const [tag, id] = [element.name, attribute(element, 'id')];
  const position = state?.document.locate(element);
  // A minified file is all one line.
  const column = position?.line === 1 && !id ? `, column ${position.column}` : '';
  const line = position && `line ${position.line}${column}`;
  const place = inReference ? (line ? `${line} of the reference` : 'in the reference') : line;
  const label = (id ? `#${id}` : `<${tag}>`) + (place ? ` (${place})` : '');
  return { tag, ...(id && { id }), ...position, ...(inReference && { inReference }), label };
}
