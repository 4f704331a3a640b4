import { combine } from '../../scene/compose.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';
import { derive, type ElementContext, lowerChildren } from '../document/element-context.js';
import type { Build } from '../document/instances.js';

/** The way from a shape into its marker or pattern takes as much stack as this many more nested groups. */
const EXTRA_LEVELS = 3;

const lowerContent: Build = (element, style, context) => {
  const { cascade, instances } = context.state;
  instances.descend(EXTRA_LEVELS);
  const outer = cascade.confineTo(undefined);
  const content = combine(lowerChildren(element, style, context));
  cascade.confineTo(outer);
  instances.descend(-EXTRA_LEVELS);
  return content;
};

/** The children of a clip path, mask, pattern or marker. They inherit from where it stands, not from its user. */
export function contentOf(element: XmlElement, context: ElementContext, copies = 1): SceneNode | undefined {
  const { instances, cascade } = context.state;
  const inner = derive(context, { instanced: true, uses: undefined });
  return instances.of(element, cascade.styleInTree(element), inner, lowerContent, copies);
}
