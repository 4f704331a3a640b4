/**
 * The properties of CSS boxes. They mean nothing to an SVG element, so they are not rows of the property table,
 * which every style pays for: the cascade only keeps their declarations for `box-style.ts`.
 */
export const BOX_PROPERTY =
  /^(?:margin|padding|border|flex|list-style|(?:min|max)-(?:width|height)$|(?:row-|column-)?gap$|(?:align|justify)-|(?:box-sizing|box-shadow|vertical-align|position|float|top|right|bottom|left)$)/;
