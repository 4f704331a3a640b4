// The elements of HTML, and the properties of its boxes.
import { angle, color, number, oneOf, small, transform } from './values.mjs';

const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==';
const IMAGE = `data:;base64,${PNG}`;

const length = (r) => (r.chance(0.5) ? small(r) : number(r)) + r.word('px px px % em');
const lengths = (least, most) => (r) => r.several(least, most, () => length(r), ' ');
const size = (r) => (r.chance(0.8) ? length(r) : r.word('auto fit-content min-content max-content stretch'));
const offset = (r) => (r.chance(0.8) ? length(r) : 'auto');
const alignment = oneOf('center start end flex-end stretch baseline space-between space-around space-evenly');
const line = (r) => `${small(r)}px ${r.word('solid dashed dotted double groove inset hidden')} ${color(r)}`;
const shadow = (r) => `${number(r)}px ${small(r)}px ${small(r)}px ${color(r)}`;

function gradient(r) {
  const [name, settings, place] = r.pick([
    ['linear', () => r.pick([angle(r), 'to top left', 'in oklch longer hue']), length],
    ['radial', () => `${r.pick(['circle', 'closest-side', lengths(2, 2)(r)])} at ${lengths(2, 2)(r)}`, length],
    ['conic', () => `from ${angle(r)} at ${lengths(2, 2)(r)}`, angle],
  ]);
  const stop = () => color(r) + (r.chance(0.5) ? ` ${place(r)}` : '');
  const hint = r.chance(0.2) ? `${place(r)},` : '';
  return `${r.chance(0.3) ? 'repeating-' : ''}${name}-gradient(${settings()},${stop()},${hint}${r.several(1, 3, stop, ',')})`;
}

function layers(r) {
  const place = () => ` ${lengths(2, 2)(r)}/${r.chance(0.7) ? lengths(1, 2)(r) : r.word('cover contain')}`;
  const layer = () =>
    (r.chance(0.7) ? gradient(r) : `url(${IMAGE})`) +
    (r.chance(0.5) ? `${place()} ${r.word('repeat no-repeat space round repeat-x')}` : '');
  return r.several(1, 2, layer, ',');
}

/** Those that SVG elements take too. */
export const SHARED_PROPERTIES = {
  background: layers,
  mask: layers,
  'text-shadow': (r) => r.several(1, 2, () => shadow(r), ','),
  border: line,
  'border-radius': (r) => lengths(1, 4)(r) + (r.chance(0.3) ? `/${length(r)}` : ''),
  padding: lengths(1, 4),
};

const each = (names, make) => Object.fromEntries(names.split(' ').map((name) => [name, make]));

const PROPERTIES = {
  ...SHARED_PROPERTIES,
  ...each('width height min-width max-width min-height max-height flex-basis', size),
  ...each('top right bottom left margin margin-inline-start text-indent vertical-align', offset),
  ...each('place-content place-items place-self', alignment),
  ...each('border-left border-top outline', line),
  display: oneOf('flex flex flex inline-flex inline-block inline contents table table-row table-cell list-item'),
  position: oneOf('relative absolute absolute fixed'),
  flex: (r) => `${small(r)} ${small(r)} ${size(r)}`,
  'flex-flow': (r) => `${r.word('row row-reverse column column-reverse')} ${r.word('nowrap wrap wrap-reverse')}`,
  ...each('order z-index aspect-ratio tab-size', number),
  ...each('gap border-spacing', lengths(1, 2)),
  overflow: oneOf('hidden clip'),
  transform,
  'box-shadow': (r) => `${shadow(r)}${r.chance(0.4) ? ' inset' : ''}`,
  'background-clip': oneOf('text content-box'),
  'object-fit': oneOf('cover contain none'),
  'border-collapse': oneOf('collapse'),
  'table-layout': oneOf('fixed'),
  'list-style': oneOf('inside circle upper-roman lower-alpha'),
  'writing-mode': oneOf('vertical-rl vertical-lr'),
  'text-overflow': () => 'ellipsis;overflow:hidden;white-space:nowrap',
  '-webkit-line-clamp': (r) => `${small(r)};display:-webkit-box;-webkit-box-orient:vertical`,
  'counter-increment': (r) => `n ${number(r)}`,
  'counter-reset': oneOf('n list-item'),
  'text-decoration': (r) => `underline ${r.word('solid wavy dotted')}`,
  'text-align': oneOf('justify center'),
  'word-break': oneOf('break-all'),
  direction: oneOf('rtl'),
  '-webkit-text-stroke': (r) => `${small(r)}px ${color(r)}`,
};

export function declarationsOf(properties) {
  const names = Object.keys(properties);
  const one = (r, name) => `${name}:${properties[name](r)}`;
  return (r) => r.several(1, 5, () => one(r, r.pick(names)), ';');
}

const style = declarationsOf(PROPERTIES);

/** More of the grammar in documents.mjs. */
export const HTML_GRAMMAR = {
  html: {
    ...each('div section span p b', [{ style }, 'html']),
    br: [{}],
    img: [{ style, src: () => IMAGE, width: number }],
    svg: [{ style, xmlns: () => 'http://www.w3.org/2000/svg', height: number, viewBox: () => '0 0 64 64' }, 'shape'],
    ol: [{ style, start: number }, 'item'],
    table: [{ style, border: small }, 'row'],
  },
  item: { li: [{ style }, 'html'] },
  row: { tr: [{ style }, 'cell'] },
  cell: { td: [{ style, colspan: small, rowspan: small }, 'html'] },
};

const CONTENTS = [
  'counter(n)',
  'counters(n,"." ,upper-roman)',
  'attr(style)',
  'open-quote',
  'close-quote',
  '"a b"',
  '""',
];
const LEAVES = ['x', 'a b ', 'aא1 ', '<br/>', '<i>a</i>', '<i/>', '<td>a</td>', '<li>a</li>', '<q dir="auto">a</q>'];
const SQUEEZES = ['', 'width:0', 'width:0;word-break:break-all', 'white-space:nowrap', 'display:flex;flex-wrap:wrap'];

/** A small file in which counts multiply: many lines or boxes, within many elements, each with a long list. */
export function productDocument(r) {
  const lengthened = (css) =>
    css.replace(/(?<=(?:shadow|background|mask):)[^;]+/g, (list) =>
      Array(r.pick([1, 8, 100]))
        .fill(list)
        .join(),
    );
  const rule = (selector) => `${selector}{${lengthened(style(r))}}`;
  const content = r.chance(0.3) ? `*::before{content:${r.several(1, 50, () => r.pick(CONTENTS))};${style(r)}}` : '';
  const levels = Array.from({ length: r.pick([1, 8, 46]) }, () => r.word('span span div b'));
  const leaves = r.several(1, 2, () => r.pick(LEAVES), '').repeat(r.pick([30, 1000, 20_000]));
  const nest = levels.reduce((inner, name) => `<${name}>${inner}</${name}>`, leaves);
  const css = ['span', 'div', 'i,td,li,q'].map(rule).join('') + content;
  const label = `<foreignObject width="64" height="64"><p style="${r.pick(SQUEEZES)}">${nest}</p></foreignObject>`;
  return `<svg viewBox="0 0 64 64"><style>${css}</style>${label}</svg>`;
}
