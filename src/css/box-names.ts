/**
 * The properties of CSS boxes. They mean nothing to most SVG elements, so they are not rows of the property table,
 * which every style pays for. The cascade only keeps their declarations for `html/`, which draws them or warns.
 */
export const BOX_PROPERTY = new RegExp(
  [
    '^(?:margin|padding|border|inset|background|flex|list-style|object-|grid|(?:align|justify|place|min|max)-)',
    '^mask-(?:position|size|repeat|origin|clip|composite)',
    '^-webkit-(?:box-|line-clamp|text-fill-color|text-stroke)',
    '^(?:position|top|right|bottom|left|z-index|float|clear|order|(?:row-|column-)?gap|aspect-ratio|table-layout)$',
    '^(?:box-sizing|box-shadow|vertical-align|text-indent|text-overflow|hyphens|tab-size|overflow-[xy])$',
  ].join('|'),
);
