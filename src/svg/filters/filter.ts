// The `filter` element.
import type { Style } from '../../css/style.js';
import { hasArea, intersect, isNowhere, rect } from '../../geometry/rect.js';
import type { Filter } from '../../scene/filter.js';
import type { SceneNode } from '../../scene/nodes.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import { readAttribute } from '../document/attributes.js';
import type { FilteredElement } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import { UNRENDERED_ELEMENTS } from '../elements/table.js';
import { Template } from '../paint/template.js';
import { parseUnits, type Units } from '../space/boxes.js';
import { readRegion, WITH_MARGIN } from '../space/region.js';
import { Graph, NOTHING } from './graph.js';
import { Inputs } from './inputs.js';
import { FilterPrimitive, type PrimitiveReader, type Scope } from './primitive.js';
import { PRIMITIVES } from './primitives.js';

export const FILTER = ['filter'];

interface Entry {
  readonly child: XmlElement;
  readonly style: Style;
  readonly read: PrimitiveReader;
}

/** What does not depend on the element that is filtered. */
interface Definition {
  readonly template: Template;
  readonly primitives: readonly Entry[];
}

export function elementFilter(element: XmlElement, filtered: FilteredElement): Filter<SceneNode> {
  const { context, box } = filtered;
  const { state } = context;
  const { template, primitives } = state.once(element, readDefinition);
  const units = (name: string): Units | undefined => readAttribute(template.holderOf(name), name, parseUnits, state);
  const regionBox = units('filterUnits') === 'userSpaceOnUse' ? undefined : box();
  const style = state.cascade.styleInTree(element);
  const region = readRegion((name) => template.holderOf(name), WITH_MARGIN, style, context, regionBox);
  const graph = new Graph(region);
  if (!hasArea(region) || primitives.length === 0) {
    graph.add(NOTHING);
    return { steps: graph.steps };
  }

  const unitBox = units('primitiveUnits') === 'objectBoundingBox' ? box() : undefined;
  const inputs = new Inputs(graph, region, filtered);
  const scope: Scope = {
    context,
    graph,
    inputs,
    region,
    unitBox: unitBox && isNowhere(unitBox) ? rect(0, 0, 0, 0) : unitBox,
  };
  for (const { child, style, read } of primitives) {
    const primitive = new FilterPrimitive(child, style, scope);
    const draft = read(primitive);
    const subregion = primitive.subregion();
    const place = graph.add(
      draft,
      subregion === region ? region : intersect(subregion, region),
      style.colorInterpolationFilters === 'linearrgb',
    );
    inputs.addResult(attribute(child, 'result')?.trim(), { place, subregion });
  }
  return { steps: graph.steps };
}

function readDefinition(element: XmlElement, state: DocumentState): Definition {
  const template = new Template(element, FILTER, state);
  return { template, primitives: template.children(primitivesOf) };
}

function primitivesOf(filter: XmlElement, state: DocumentState): Entry[] {
  const { cascade } = state;
  const parent = cascade.styleInTree(filter);
  const outer = cascade.confineTo(undefined);
  const primitives: Entry[] = [];
  for (const child of filter.children) {
    if (typeof child === 'string' || child.namespace !== 'svg') continue;
    const read = PRIMITIVES.get(child.name);
    if (read) primitives.push({ child, style: cascade.styleOf(child, parent), read });
    else if (!UNRENDERED_ELEMENTS.has(child.name))
      state.warn('unsupported-element', `<${child.name}> is not a filter primitive`, child);
  }
  cascade.confineTo(outer);
  return primitives;
}
