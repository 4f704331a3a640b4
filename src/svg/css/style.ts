import type { Painting } from '../painting.js';
import type { Media } from '../values/basis.js';
import { PROPERTIES } from './properties.js';
import type { Property } from './property.js';
import type { Variables } from './variables.js';

type Table = typeof PROPERTIES;

/** An element's computed values. Elements with equal declarations and the same parent style share one. */
export type Style = { readonly [Key in keyof Table]: Table[Key]['initial'] } & {
  readonly media: Media;
  readonly variables: Variables | undefined;
  /** Tells it from the other styles of its document. */
  readonly serial: number;
  /** The style of a child that declares nothing, where that is not this one. */
  readonly inheritance: Style | undefined;
  /** Its fill and stroke as the scene has them, kept from their last use. */
  painting: Painting | undefined;
};

/** A style in the making, as the code that treats all properties alike sees it. */
export type Draft = Style & Record<string, unknown>;

/** A row of the property table, with its field in `Style`. */
export interface Longhand extends Property<unknown> {
  readonly key: string;
}

export const LONGHANDS: ReadonlyMap<string, Longhand> = new Map(
  Object.entries(PROPERTIES).map(([key, property]) => [property.name, { key, ...property }]),
);

const INITIAL_STYLE = Object.fromEntries([
  ...['media', 'variables', 'serial', 'inheritance', 'painting'].map((key) => [key, undefined]),
  ...Array.from(LONGHANDS.values(), ({ key, initial }) => [key, initial]),
]) as Style;

export function draftFrom(style: Style, serial: number): Draft {
  const draft: Record<string, unknown> = { ...style };
  draft.serial = serial;
  draft.inheritance = undefined;
  draft.painting = undefined;
  return draft as Draft;
}

/** What the root element inherits from. */
export function initialStyle(media: Media, color: Style['color']): Style {
  return Object.assign(draftFrom(INITIAL_STYLE, 0), { media, color });
}
