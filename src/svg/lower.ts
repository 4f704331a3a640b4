// Lowering turns an element into a scene node. What all elements have in common happens here.
import { IDENTITY, isInvertible, multiply } from '../geometry/matrix.js';
import type { SceneNode } from '../scene/nodes.js';
import { meetsConditions } from './conditions.js';
import type { Context, ElementReader } from './context.js';
import type { Style } from './css/style.js';
import { hasEffects, withEffects } from './effects.js';
import { ELEMENTS, UNRENDERED_ELEMENTS } from './elements/table.js';
import { place } from './nodes.js';
import type { Lowering, Reading } from './reading.js';
import { transformOf } from './transform.js';
import { attribute, type XmlElement } from './xml/tree.js';

/** Drawing through a filter takes as much of the call stack as this many plain groups. */
const LEVELS_PER_FILTER = 4;

function readerOf({ name, namespace }: XmlElement, reading: Reading): ElementReader | undefined {
  return namespace === 'svg' ? (ELEMENTS.get(name) ?? reading.loadedReaders.get(name)) : undefined;
}

function lower(element: XmlElement, parentStyle: Style, context: Context): SceneNode | undefined {
  const { reading } = context;
  const reader = readerOf(element, reading);
  if (!reader) return skip(element, reading);
  const style = reading.cascade.styleOf(element, parentStyle);
  // A symbol is never shown where it stands, so `display` has no say over it.
  if ((style.display === 'none' && element.name !== 'symbol') || !meetsConditions(element, reading)) return undefined;
  if (context.clipping && !reader.clips) {
    reading.warn('unsupported-element', `a clip path cannot hold <${element.name}>`, element);
    return undefined;
  }
  const levels = style.filter.length > 0 ? LEVELS_PER_FILTER : 1;
  reading.instances.enter(levels);
  const content = reader.lower(element, style, context);
  const node = content && (isTransparent(element, style) ? content : finish(content, element, reader, style, context));
  reading.instances.leave(levels);
  return node;
}

/** With `display: contents` a group only passes its style on. */
function isTransparent({ name }: XmlElement, { display }: Style): boolean {
  return display === 'contents' && (name === 'g' || name === 'use');
}

function finish(
  content: SceneNode,
  element: XmlElement,
  reader: ElementReader,
  style: Style,
  context: Context,
): SceneNode | undefined {
  const offset = reader.offset ? reader.offset(element, style, context) : IDENTITY;
  const transform = multiply(transformOf(element, style, context, content), offset);
  if (transform !== IDENTITY && !isInvertible(transform)) return undefined;
  const id = context.instanced ? undefined : attribute(element, 'id');
  if (!hasEffects(style)) return place(content, transform, id);
  return withEffects(content, { transform, id }, element, style, context);
}

/** Editors keep their own data in other namespaces, and that is no news to anyone. */
function skip(element: XmlElement, reading: Reading): undefined {
  if (element.namespace === 'other' || UNRENDERED_ELEMENTS.has(element.name)) return;
  reading.warn('unsupported-element', `<${element.name}> is not drawn`, element);
}

export const LOWERING: Lowering = { readerOf, lower };
