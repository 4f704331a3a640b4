// A style has over a hundred properties, and an element sets two or three. So the values lie in two arrays, the
// inherited and the rest, and a style copies an array only to write to it. Each property is a getter into them.
// The properties of boxes get the places beyond the end, which the arrays reach only where one of them is set.
import type { Color } from '../scene/paint.js';
import type { Ignored } from './losses.js';
import { PROPERTIES } from './properties.js';
import type { Property } from './property.js';
import type { Media } from './values/basis.js';
import type { WhiteSpace } from './values/text.js';
import type { Variables } from './variables.js';

type Table = typeof PROPERTIES;

/** An element's computed values. Elements with equal declarations and the same parent style share one. */
export type Style = StyleRecord & { readonly [Key in keyof Table]: Table[Key]['initial'] };

/** A row of a property table, with its place in a style. */
export interface Longhand extends Property<unknown> {
  readonly slot: number;
  /** Those of a lower stage are computed first. */
  readonly stage: number;
  /** Whether it is in the table of `html/`. */
  readonly ofBox: boolean;
  /** For a logical property such as `margin-inline-start`: the one that it stands for in a style. */
  readonly physicalIn: ((style: Style) => Longhand) | undefined;
}

/** Other values depend on these, so they are computed first, and in this order. */
const STAGES = [
  ...[
    'color-scheme',
    'font-size',
    'font-family',
    'font-weight',
    'font-style',
    'font-stretch',
    'font-size-adjust',
    'line-height',
  ],
  ...['color', 'direction', 'writing-mode'],
];

export const LAST_STAGE = STAGES.length;

const slotsTaken = { inherited: 0, uninherited: 0 };

/** Gives a property a place in every style. */
export function register(property: Property<unknown>, ofBox: boolean): Longhand {
  const { name, parse, initial, inherited, attribute, animates, isPartlyDrawn } = property;
  const slot = slotsTaken[inherited ? 'inherited' : 'uninherited']++;
  const stage = STAGES.includes(name) ? STAGES.indexOf(name) : LAST_STAGE;
  return {
    name,
    parse,
    initial,
    inherited,
    attribute,
    animates,
    isPartlyDrawn,
    slot,
    stage,
    ofBox,
    physicalIn: undefined,
  };
}

const ROWS = Object.entries(PROPERTIES).map(([key, property]) => ({ key, longhand: register(property, false) }));

/** The rows of `PROPERTIES`, by name. */
export const LONGHANDS: ReadonlyMap<string, Longhand> = new Map(ROWS.map(({ longhand }) => [longhand.name, longhand]));

const [INITIAL_INHERITED, INITIAL_UNINHERITED] = [true, false].map((inherits) =>
  [...LONGHANDS.values()].filter(({ inherited }) => inherited === inherits).map(({ initial }) => initial),
);

class StyleRecord {
  /** Tells it from the other styles of its document. */
  readonly serial: number;
  readonly media: Media;
  variables: Variables | undefined;
  /** The style of a child that declares nothing. */
  inheritance: Style;
  inheritedValues: unknown[];
  uninheritedValues = INITIAL_UNINHERITED;
  /** Kept only where boxes are drawn, since those warn of it later, if at all. */
  ignored: readonly Ignored[] | undefined;

  constructor(serial: number, { media, variables, inheritedValues }: Inheritable) {
    this.serial = serial;
    this.media = media;
    this.variables = variables?.passedOn;
    this.inheritedValues = inheritedValues;
    this.inheritance = this as StyleRecord as Style;
  }

  get whiteSpace(): WhiteSpace {
    const { whiteSpaceCollapse, textWrapMode } = this as StyleRecord as Style;
    return whiteSpaceCollapse[textWrapMode];
  }
}

type Inheritable = Pick<StyleRecord, 'media' | 'variables' | 'inheritedValues'>;

for (const { key, longhand } of ROWS) {
  const { slot, inherited } = longhand;
  const get = inherited
    ? function (this: StyleRecord): unknown {
        return this.inheritedValues[slot];
      }
    : function (this: StyleRecord): unknown {
        return this.uninheritedValues[slot];
      };
  Object.defineProperty(StyleRecord.prototype, key, { get });
}

/** A style that inherits all that it can from another. */
export function deriveStyle(parent: Inheritable, serial: number): Style {
  return new StyleRecord(serial, parent) as Style;
}

export function valueIn(style: Style, { inherited, slot, initial }: Longhand): unknown {
  return (inherited ? style.inheritedValues : style.uninheritedValues)[slot] ?? initial;
}

/** Only for a style that has just been derived from `parent`. */
export function setValue(style: Style, parent: Style, { inherited, slot, initial }: Longhand, value: unknown): void {
  const values = inherited ? style.inheritedValues : style.uninheritedValues;
  if ((values[slot] ?? initial) === value) return;
  const own = values === parent.inheritedValues || values === INITIAL_UNINHERITED ? values.slice() : values;
  own[slot] = value;
  if (inherited) style.inheritedValues = own;
  else style.uninheritedValues = own;
}

export function setsUninherited(style: Style): boolean {
  return style.uninheritedValues !== INITIAL_UNINHERITED || style.ignored !== undefined;
}

/** What the root element inherits from. */
export function initialStyle(media: Media, color: Color | undefined): Style {
  const style = deriveStyle({ media, variables: undefined, inheritedValues: INITIAL_INHERITED }, 0);
  const property = LONGHANDS.get('color');
  if (color && property) setValue(style, style, property, color);
  media.root = style;
  return style;
}
