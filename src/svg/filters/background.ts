// `BackgroundImage` is a copy of what comes before the element, back to the ancestor with `enable-background: new`.
// Being a node like any other, it asks nothing special of the renderer.
import { COST } from '../../base/costs.js';
import { invert, type Matrix, multiply } from '../../geometry/matrix.js';
import { createGroup } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import { childElements, type XmlElement } from '../../xml/tree.js';
import type { FilteredElement } from '../document/element-context.js';
import { derive, type ElementContext } from '../document/element-context.js';
import { lowerTarget } from '../elements/use.js';
import { transformOf } from '../space/transform.js';

const PLAIN_CONTAINERS = new Set(['g', 'a', 'switch']);

/** In the filtered element's user space. */
export function backgroundOf({ element, context, transform }: FilteredElement): SceneNode | undefined {
  const { state } = context;
  const path = pathToBackground(element, context);
  if (!path) return undefined;
  // This includes the copies made here, whose cost would otherwise double with each element that asks.
  if (context.instanced) {
    state.warn('unsupported-feature', 'BackgroundImage is empty within a copy, or within another background', element);
    return undefined;
  }
  const copying = derive(context, { instanced: true });
  const levels: SceneNode[] = [];
  let toParent: Matrix = transform;
  for (const [child, parent] of path) {
    state.frameCache?.noteReference(element, parent);
    const style = state.cascade.styleInTree(parent);
    const siblings = parent.name === 'switch' ? [child] : childElements(parent);
    const earlier = siblings
      .slice(0, siblings.indexOf(child))
      .map((sibling) => state.instances.of(sibling, style, copying, lowerTarget))
      .filter((node) => node !== undefined);
    state.budget.spend(parent.children.length * COST.backgroundSibling);
    const level = createGroup(earlier, { transform: invert(toParent) });
    levels.push(level);
    toParent = multiply(transformOf(parent, style, context, level), toParent);
  }
  return createGroup(levels.reverse());
}

/** Each element with its parent, up to the parent that starts the background. */
function pathToBackground(element: XmlElement, { state }: ElementContext): [XmlElement, XmlElement][] | undefined {
  const path: [XmlElement, XmlElement][] = [];
  for (let child = element; child.parent; child = child.parent) {
    state.budget.spend(COST.backgroundLevel);
    path.push([child, child.parent]);
    if (state.cascade.styleInTree(child.parent).enableBackground) return path;
    if (!PLAIN_CONTAINERS.has(child.parent.name)) break;
  }
  return undefined;
}
