// The logical properties of CSS name a side or an axis by the flow of text.
import type { Direction } from '../../text/shaping/paragraph.js';
import type { writingMode } from './values.js';

export type WritingMode = NonNullable<ReturnType<typeof writingMode>>;

/** Where blocks start and end, then where lines do from left to right. */
const FLOWS: Readonly<Record<WritingMode, readonly string[]>> = {
  'horizontal-tb': ['top', 'bottom', 'left', 'right'],
  'vertical-rl': ['right', 'left', 'top', 'bottom'],
  'vertical-lr': ['left', 'right', 'top', 'bottom'],
};

export const LOGICAL_SIDES = ['block-start', 'block-end', 'inline-start', 'inline-end'];

export const LOGICAL_NAMES: readonly string[] = [
  ...['margin-*', 'padding-*', 'inset-*', 'border-*-width', 'border-*-style', 'border-*-color'].flatMap((pattern) =>
    LOGICAL_SIDES.map((side) => pattern.replace('*', side)),
  ),
  ...['start-start', 'start-end', 'end-start', 'end-end'].map((corner) => `border-${corner}-radius`),
  ...['', 'min-', 'max-'].flatMap((bound) => [`${bound}block-size`, `${bound}inline-size`]),
];

/** Such as `margin-left` for `margin-inline-start`. */
export function physicalName(name: string, mode: WritingMode, direction: Direction): string {
  const side = (axis: string, end: string): string =>
    FLOWS[mode][axis === 'block' ? Number(end === 'end') : 2 + Number((end === 'end') === (direction === 'ltr'))];
  const corner = (block: string, inline: string): string => {
    const sides = [side('block', block), side('inline', inline)];
    return (mode === 'horizontal-tb' ? sides : sides.reverse()).join('-');
  };
  return name
    .replace(/(?:^inset-)?(block|inline)-(start|end)/, (_, axis, end) => side(axis, end))
    .replace(/(start|end)-(start|end)(?=-radius)/, (_, block, inline) => corner(block, inline))
    .replace(/(block|inline)-size/, (_, axis) =>
      (axis === 'inline') === (mode === 'horizontal-tb') ? 'width' : 'height',
    );
}
