// An image or a drawing has no content to lay out, only a size.
import { concreteSize, DEFAULT_OBJECT_SIZE } from '../../svg/images/image.js';
import type { Box } from '../tree/boxes.js';
import type { Formatter } from './fragments.js';

/** One that has proportions but no size, as an `svg` with only a view box, takes all the room that it is given. */
export function fillsWidth({ replaced }: Box): boolean {
  return replaced?.ratio !== undefined && replaced.width === undefined && replaced.height === undefined;
}

export const replaced: Formatter = {
  widths(box) {
    const { width } = concreteSize(box.replaced ?? {}, {}, DEFAULT_OBJECT_SIZE);
    return fillsWidth(box) ? { least: 0, most: 0 } : { least: width, most: width };
  },
  layOut: (box) => ({ height: concreteSize(box.replaced ?? {}, {}, DEFAULT_OBJECT_SIZE).height, parts: [] }),
};
