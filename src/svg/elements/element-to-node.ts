// Lowering turns an element into a scene node. What all elements have in common happens here.

import type { Style } from '../../css/style.js';
import { IDENTITY, isInvertible, multiply } from '../../geometry/matrix.js';
import { createGroup } from '../../scene/build.js';
import { place } from '../../scene/compose.js';
import type { SceneNode } from '../../scene/nodes.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import { meetsConditions } from '../document/conditions.js';
import type { ElementContext, ElementReader } from '../document/element-context.js';
import type { DocumentState, Lowering } from '../document/state.js';
import { hasEffects, withEffects } from '../paint/effects.js';
import { transformOf } from '../space/transform.js';
import { ELEMENTS, UNRENDERED_ELEMENTS } from './table.js';

/** Drawing through a filter takes as much of the call stack as this many plain groups. */
const LEVELS_PER_FILTER = 4;

function readerOf({ name, namespace }: XmlElement, state: DocumentState): ElementReader | undefined {
  return namespace === 'svg' ? (ELEMENTS.get(name) ?? state.loadedReaders.get(name)) : undefined;
}

function lower(element: XmlElement, parentStyle: Style, context: ElementContext): SceneNode | undefined {
  const { state } = context;
  const reader = readerOf(element, state);
  if (!reader) return skip(element, state);
  const cache = context.instanced ? undefined : state.frameCache;
  const still = cache?.recall(element, context.key, false);
  if (still) return still.node;
  const style = state.cascade.styleOf(element, parentStyle);
  const unchanged = cache?.recall(element, context.key, true);
  if (unchanged) return unchanged.node;
  if (!isDisplayed(element, style) || !meetsConditions(element, state)) return undefined;
  if (context.clipping && !reader.clips) {
    state.warn('unsupported-element', `a clip path cannot hold <${element.name}>`, element);
    return undefined;
  }
  const levels = style.filter.length > 0 ? LEVELS_PER_FILTER : 1;
  cache?.enter(element, context.key);
  state.instances.enter(levels);
  const content = reader.lower(element, style, context) ?? emptyContent(element, style);
  const node = content && style.display !== 'contents' ? finish(content, element, reader, style, context) : content;
  state.instances.leave(levels);
  cache?.leave(element, node);
  return node;
}

/** With `display: contents` these only pass their style on. On any other element it means `none`. */
const UNBOXED = ['g', 'use', 'svg'];

function isDisplayed({ name }: XmlElement, { display }: Style): boolean {
  return display !== 'none' && (display !== 'contents' || UNBOXED.includes(name));
}

const CONTAINERS = ['foreignObject', 'svg', 'switch', 'use'];

/** A filter can paint for a container that holds nothing, though not for a shape without a size. */
function emptyContent({ name }: XmlElement, { filter }: Style): SceneNode | undefined {
  return filter.length > 0 && CONTAINERS.includes(name) ? createGroup([]) : undefined;
}

function finish(
  content: SceneNode,
  element: XmlElement,
  reader: ElementReader,
  style: Style,
  context: ElementContext,
): SceneNode | undefined {
  const offset = reader.offset ? reader.offset(element, style, context) : IDENTITY;
  const transform = multiply(transformOf(element, style, context, content), offset);
  if (transform !== IDENTITY && !isInvertible(transform)) return undefined;
  const id = context.instanced ? undefined : attribute(element, 'id');
  if (!hasEffects(style)) return place(content, transform, id);
  return withEffects(content, { transform, id }, element, style, context);
}

/** Editors keep their own data in other namespaces, and that is no news to anyone. */
function skip(element: XmlElement, state: DocumentState): undefined {
  if (element.namespace === 'other' || UNRENDERED_ELEMENTS.has(element.name)) return;
  // Inkscape leaves these behind whenever its text tool is dragged and nothing is typed.
  if (element.name === 'flowRoot' && !state.once(element, holdsText)) return;
  state.warn('unsupported-element', `<${element.name}> is not drawn`, element);
}

function holdsText(element: XmlElement): boolean {
  const pending = [element];
  for (const { children } of pending) {
    for (const child of children) {
      if (typeof child !== 'string') pending.push(child);
      else if (child.trim() !== '') return true;
    }
  }
  return false;
}

export const LOWERING: Lowering = { readerOf, lower };
