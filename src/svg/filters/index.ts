import type { Filter } from '../../scene/filter.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { Reading } from '../reading.js';
import { elementFilter, FILTER } from './filter.js';
import { functionFilter } from './functions.js';
import type { Subject } from './subject.js';

export function prepare(reading: Reading): void {
  reading.filtersOf = filtersOf;
}

/** A broken reference is left out of the list, as browsers do. */
function filtersOf(subject: Subject): Filter<SceneNode>[] {
  const { element, style } = subject;
  const { reading } = subject.context;
  const filters: Filter<SceneNode>[] = [];
  for (const item of style.filter) {
    reading.instances.enter();
    if (item.name === 'url') {
      const target = reading.follow(item.url, element, FILTER);
      if (target) filters.push(elementFilter(target, subject));
    } else {
      filters.push(functionFilter(item, style));
    }
    reading.instances.leave();
  }
  return filters;
}
