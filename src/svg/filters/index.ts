import type { Filter } from '../../scene/filter.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { FilteredElement } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import { elementFilter, FILTER } from './filter.js';
import { functionFilter } from './functions.js';

export function prepare(state: DocumentState): void {
  state.filtersOf = filtersOf;
}

/** A broken reference is left out of the list, as browsers do. */
function filtersOf(filtered: FilteredElement): Filter<SceneNode>[] {
  const { element, style } = filtered;
  const { state } = filtered.context;
  const filters: Filter<SceneNode>[] = [];
  for (const item of style.filter) {
    state.instances.enter();
    if (item.name === 'url') {
      const target = state.follow(item.url, element, FILTER);
      if (target) filters.push(elementFilter(target, filtered));
    } else {
      filters.push(functionFilter(item, style));
    }
    state.instances.leave();
  }
  return filters;
}
