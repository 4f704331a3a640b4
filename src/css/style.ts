// A style has over a hundred properties, and an element sets two or three. So the values lie in two arrays, the
// inherited and the rest, and a style copies an array only to write to it. Each property is a getter into them.
import type { Color } from '../scene/paint.js';
import { PROPERTIES } from './properties.js';
import type { Property } from './property.js';
import type { Media } from './values/basis.js';
import type { WhiteSpace } from './values/text.js';
import type { Variables } from './variables.js';

type Table = typeof PROPERTIES;

/** An element's computed values. Elements with equal declarations and the same parent style share one. */
export type Style = StyleRecord & { readonly [Key in keyof Table]: Table[Key]['initial'] };

/** A row of the property table, with its place in a style. */
export interface Longhand extends Property<unknown> {
  readonly key: string;
  readonly slot: number;
}

const INITIAL_INHERITED: unknown[] = [];
const INITIAL_UNINHERITED: unknown[] = [];

export const LONGHANDS: ReadonlyMap<string, Longhand> = new Map(
  Object.entries(PROPERTIES).map(([key, { name, parse, initial, inherited, attribute, animates }]) => {
    const slot = (inherited ? INITIAL_INHERITED : INITIAL_UNINHERITED).push(initial) - 1;
    return [name, { name, parse, initial, inherited, attribute, animates, key, slot }];
  }),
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

for (const { key, slot, inherited } of LONGHANDS.values()) {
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

export function valueIn(style: Style, { inherited, slot }: Longhand): unknown {
  return (inherited ? style.inheritedValues : style.uninheritedValues)[slot];
}

/** Only for a style that has just been derived from `parent`. */
export function setValue(style: Style, parent: Style, { inherited, slot }: Longhand, value: unknown): void {
  const values = inherited ? style.inheritedValues : style.uninheritedValues;
  if (values[slot] === value) return;
  const own = values === parent.inheritedValues || values === INITIAL_UNINHERITED ? values.slice() : values;
  own[slot] = value;
  if (inherited) style.inheritedValues = own;
  else style.uninheritedValues = own;
}

export function setsUninherited(style: Style): boolean {
  return style.uninheritedValues !== INITIAL_UNINHERITED;
}

/** What the root element inherits from. */
export function initialStyle(media: Media, color: Color | undefined): Style {
  const style = deriveStyle({ media, variables: undefined, inheritedValues: INITIAL_INHERITED }, 0);
  const property = LONGHANDS.get('color');
  if (color && property) setValue(style, style, property, color);
  return style;
}
