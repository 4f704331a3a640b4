// Registers the properties of boxes with the cascade, and gathers a style's values of them for layout.
import { obtain } from '../../base/maps.js';
import { PropertyTable, SVG_TABLE } from '../../css/declarations.js';
import type { Property } from '../../css/property.js';
import { type Longhand, register, type Style, valueIn } from '../../css/style.js';
import { LOGICAL_NAMES, physicalName, type WritingMode } from './logical.js';
import { BOX_PROPERTIES } from './properties.js';
import { BOX_SHORTHANDS } from './shorthands.js';

type ValueOf<Row> = Row extends { readonly initial: infer T } ? T : { readonly [Key in keyof Row]: ValueOf<Row[Key]> };

/** Plain data, so that a box that no element makes, or one that is turned, can have a changed copy. */
export type BoxStyle = ValueOf<typeof BOX_PROPERTIES> & Pick<Style, 'display' | 'whiteSpace'>;

const LONGHANDS = new Map<string, Longhand>();

type Values = Record<string, unknown>;

interface Reader {
  readonly initial: unknown;
  read(style: Style): unknown;
}

/** Styles share the initial value of a row of several properties, unless they change one of them. */
function registerRow(row: Property<unknown> | object): Reader {
  if ('parse' in row) {
    const longhand = register(row, true);
    LONGHANDS.set(row.name, longhand);
    return { initial: row.initial, read: (style) => valueIn(style, longhand) };
  }
  const members = Object.entries(row).map(([key, member]) => ({ key, ...registerRow(member) }));
  const copyOf = (values: object): Values => (Array.isArray(values) ? [...values] : { ...values }) as Values;
  const initial = copyOf(row);
  for (const member of members) initial[member.key] = member.initial;
  const read = (style: Style): unknown => {
    let values = initial;
    for (const member of members) {
      const value = member.read(style);
      if (value === member.initial) continue;
      if (values === initial) values = copyOf(initial);
      values[member.key] = value;
    }
    return values;
  };
  return { initial, read };
}

const ALL_ROWS = registerRow(BOX_PROPERTIES);

function logicalRow(name: string): Longhand {
  const writingMode = LONGHANDS.get('writing-mode') as Longhand;
  const known = new Map<string, Longhand>();
  const physical = (mode: WritingMode, direction: Style['direction']): Longhand =>
    obtain(known, mode + direction, () => LONGHANDS.get(physicalName(name, mode, direction)) as Longhand);
  const physicalIn = (style: Style): Longhand => physical(valueIn(style, writingMode) as WritingMode, style.direction);
  return { ...physical('horizontal-tb', 'ltr'), name, physicalIn };
}

export const BOX_TABLE = new PropertyTable(
  [...LONGHANDS.values(), ...LOGICAL_NAMES.map(logicalRow)],
  BOX_SHORTHANDS,
  SVG_TABLE,
);

const boxStyles = new WeakMap<Style, BoxStyle>();

export function boxStyleOf(style: Style): BoxStyle {
  const box =
    boxStyles.get(style) ??
    ({ ...(ALL_ROWS.read(style) as object), display: style.display, whiteSpace: style.whiteSpace } as BoxStyle);
  boxStyles.set(style, box);
  return box;
}

/** Whether a property of the root element can move its content, or paint around it. */
export function framesRoot(name: string): boolean {
  return /^(?:background|border|box-shadow|margin|padding|inset|top|right|bottom|left)/.test(name);
}
