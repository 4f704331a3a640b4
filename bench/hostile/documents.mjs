// Documents built to exhaust time, memory or the stack, at the size that tests the default limits.
import { deflateSync, gzipSync } from 'node:zlib';

const MB = 2 ** 20;
let longest = Infinity;

/** The document with each of its long parts cut to so many characters, so that it passes a lower `inputBytes`. */
export function cutTo(characters, make) {
  longest = characters;
  const document = make();
  longest = Infinity;
  return document;
}

export function times(count, make, separator = '') {
  const pieces = [];
  for (let i = 0, length = 0; i < count && length < longest; i++) {
    pieces.push(`${make(i)}`);
    length += pieces[i].length + separator.length;
  }
  return pieces.join(separator);
}

export const svg = (body, size = 'width="1000" height="1000"') => `<svg ${size}>${body}</svg>`;
const fill = (piece, megabytes = 120) => piece.repeat(Math.min(megabytes * MB, longest) / piece.length);
const nest = (open, inside, close, depth) => open.repeat(depth) + inside + close.repeat(depth);
const entities = (declarations, body) => `<!DOCTYPE svg [${declarations}]>${svg(body)}`;
const styled = (css, body = RECT) => svg(`<style>${css}</style>${body}`);
const dataUrl = (bytes) => `data:;base64,${Buffer.from(bytes).toString('base64')}`;
export const image = (bytes) => `<image width="99" height="99" href="${dataUrl(bytes)}"/>`;
const filtered = (primitives) => svg(`<filter id="f">${primitives}</filter><rect ${FULL} filter="url(#f)"/>`);
const html = (body, css = '') => styled(css, `<foreignObject ${FULL}>${body}</foreignObject>`);
/** Each edge crosses nearly every other. */
const star = (corners, radius) =>
  times(corners, (i) => [Math.cos, Math.sin].map((wave) => radius * (1 + wave(i * Math.PI * (1 - 1 / corners)))), ' ');
const zigzag = (count) => times(count, (i) => `${(i * 37) % 1000} ${(i % 2) * 1000}`, ' ');

const FULL = 'width="1000" height="1000"';
const RECT = `<rect ${FULL}/>`;
const NARROW = 'width:0;word-break:break-all';
const FRAMED_SPAN = '<span style="border:1px solid;background:red">';
const LONG_SUM = `calc(${times(40, (i) => `min(1%,${i}px)`, ' + ')})`;

/** `levels` definitions, each of which refers to the one before. */
const chain = (levels, make) => `<defs>${times(levels, (i) => make(`n${i + 1}`, `#n${i}`))}</defs>`;
const useTree = (levels, leaf) =>
  `<defs><g id="n0">${leaf}</g></defs>${chain(levels, (id, to) => `<g id="${id}">${`<use href="${to}"/>`.repeat(10)}</g>`)}<use href="#n${levels}"/>`;
const laughs = (leaf) => `<!ENTITY e0 "${leaf}">${times(12, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`)}`;

/** Its checksums are wrong, which a decoder learns only after it has inflated the data. */
function png(side, dataBytes) {
  const integer = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const chunk = (name, data) => [integer(data.length), Buffer.from(name), data, integer(0)];
  const header = Buffer.concat([integer(side), integer(side), Buffer.from([8, 6, 0, 0, 0])]);
  const chunks = [
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(Buffer.alloc(dataBytes))),
    chunk('IEND', Buffer.of()),
  ];
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...chunks.flat()]);
}

function imagesWithin(levels, copies) {
  let file = svg(RECT);
  for (let i = 0; i < levels; i++) {
    file = gzipSync(svg(`<g id="i">${image(file)}</g>${'<use href="#i"/>'.repeat(copies - 1)}`));
  }
  return file;
}

export const DOCUMENTS = {
  'gzip bomb': () => Buffer.concat(Array(64).fill(gzipSync(Buffer.alloc(64 * MB, ' ')))),
  'entity bomb': () => entities(laughs('lol'), '<text>&e12;</text>'),
  'entity bomb of markup': () => entities(laughs('<g/>'), '&e12;'),
  'entity bomb of nothing': () => entities(laughs(''), `<text>${fill('&e12;')}</text>`),
  'many entities': () =>
    entities(
      times(4e6, (i) => `<!ENTITY e${i} "">`),
      '',
    ),
  'many references': () => svg(`<desc>${fill('&#65;')}</desc>`),
  'many comments': () => svg(fill('a<!---->')),
  'many line ends': () => svg(`<g class="${fill('\r', 60)}"${fill('\t', 60)}/>`),
  'many attributes': () => svg(fill(`<g ${times(1000, (i) => `a${i}=""`, ' ')}/>`)),
  'many short attributes': () => svg(fill(`<g ${times(12, (i) => `a${i}="xy"`, ' ')}/>`)),
  'many elements': () => svg(fill('<g/>')),
  'many shapes': () => svg(times(1.9e6, (i) => `<circle r="${i % 997}" fill="#${(1e6 + i).toString(16)}8"/>`)),
  'many styles': () => svg(times(1.9e6, (i) => `<rect width="1" height="1" style="stroke-width:${i}"/>`)),
  'long description': () => svg(`<desc>${fill('a')}</desc>`),
  'HTML markup': () => svg(fill('<g a=1 b></g> ', 3.9)),
  'deep nesting': () => svg(nest('<g>', '', '</g>', 1e6)),
  'deep calc()': () => svg(`<rect height="9" width="${nest('calc(', '1', ')', 1e6)}"/>`),
  'deep color-mix()': () => svg(`<rect ${FULL} fill="${nest('color-mix(in srgb,red,', 'red', ')', 1e5)}"/>`),
  'deep var()': () => svg(`<rect ${FULL} style="fill:${nest('var(--a,', 'red', ')', 1e5)}"/>`),
  'deep selector': () => styled(`${nest(':not(', 'a', ')', 1e5)}{fill:red}`),
  'deep rules': () => styled(nest('@media all{a{', 'fill:red', '}}', 1e5)),
  'var() bomb': () => styled(`*{--v0:a;${times(40, (i) => `--v${i + 1}:var(--v${i}) var(--v${i});`)}fill:var(--v40)}`),
  'var() chain': () => styled(`*{--v0:red;${times(1e5, (i) => `--v${i + 1}:var(--v${i});`)}fill:var(--v100000)}`),
  'many variables': () =>
    styled(
      `:root{${times(1e5, (i) => `--v${i}:1;`)}}`,
      times(1e5, (i) => `<g style="--w:${i}"/>`),
    ),
  'many rules': () => styled(times(5e6, (i) => `.c${i}{fill:red}`)),
  'many declarations': () => svg(`<rect style="${fill('fill:red;')}"/>`),
  'rules times elements': () =>
    styled(
      times(5e4, (i) => `[a${i}]{fill:red}`),
      '<g/>'.repeat(1e5),
    ),
  'backtracking selector': () => styled(`a ${'g '.repeat(30)}{fill:red}`, nest('<g>', RECT, '</g>', 1000)),
  'sibling selectors': () => styled('a~g~g,g:nth-last-of-type(3),:has(~a){fill:red}', '<g/>'.repeat(5e5)),
  'long ids': () => svg(`${times(6000, (i) => `<g id="${'a'.repeat(17_000)}${1e4 + i}"/>`)}<use href="#b"/>`),
  'long styles': () => svg(times(6000, (i) => `<g style="${' '.repeat(17_000)}opacity:.${1e4 + i}"/>`)),
  'long number list': () => svg(`<path d="M0 0H9" stroke="red" stroke-dasharray="${fill('1 ')}"/>`),
  'long transform': () => svg(`<rect ${FULL} transform="${fill('scale(1)')}"/>`),
  'long path': () => svg(`<path d="M0 0l${fill('1 1-1-1 ')}" stroke="red"/>`),
  'long polygon': () => svg(`<polygon points="${fill('1 2 ')}"/>`),
  'long view box': () => svg(RECT, `viewBox="${fill('1 ')}"`),
  'long path of closes': () => svg(`<path d="M0 0${fill('z')}" stroke="red" stroke-linecap="round"/>`),
  'long path of arcs': () => svg(`<path d="M0 0a${fill('99 99 0 111 1 ')}" stroke="red"/>`),
  'long path of curves': () => svg(`<path d="M0 0t${fill('999 0-999 1 ', 20)}"/>`),
  'crossing edges': () => svg(`<polygon points="${zigzag(5e6)}"/>`),
  'many tangles': () => svg(useTree(5, `<polygon points="${star(701, 3)}" fill-rule="evenodd"/>`)),
  'large tangles': () => svg(useTree(5, `<polygon points="${star(20_001, 400)}" fill-rule="evenodd"/>`)),
  'one contour many times': () => svg(useTree(5, `<path d="${'M1 1H9.5V9.5H1z'.repeat(2000)}"/>`)),
  'wide round joins': () =>
    svg(`<polyline points="${zigzag(1e6)}" fill="none" stroke="red" stroke-width="1e4" stroke-linejoin="round"/>`),
  'use bomb': () => svg(useTree(12, RECT)),
  'use chain': () => svg(`${chain(1e5, (id, to) => `<use id="${id}" href="${to}"/>`)}<use href="#n100000"/>`),
  'use of a long path': () => svg(useTree(5, `<polygon points="${zigzag(1e5)}"/>`)),
  'gradient chain': () =>
    svg(
      `${chain(1e5, (id, to) => `<linearGradient id="${id}" href="${to}"/>`)}${times(1e5, (i) => `<rect ${FULL} fill="url(#n${i})"/>`)}`,
    ),
  'many stops': () =>
    svg(
      `<radialGradient id="g">${times(5e5, (i) => `<stop offset="${i / 5e5}" stop-opacity="${i % 2}"/>`)}</radialGradient>${times(1e5, (i) => `<circle r="${1 + i / 1e4}" fill="url(#g)"/>`)}`,
    ),
  'marker bomb': () =>
    svg(
      `${chain(9, (id, to) => `<marker id="${id}"><polyline points="${zigzag(50)}" marker-mid="url(${to})"/></marker>`)}<path d="M0 0 9 9 9 0" marker-mid="url(#n9)"/>`,
    ),
  'many markers': () =>
    svg(`<marker id="m">${RECT}</marker><path d="M0 0l${fill('1 1-1-1 ', 20)}" marker-mid="url(#m)"/>`),
  'pattern bomb': () =>
    svg(
      `${chain(30, (id, to) => `<pattern id="${id}" width="1" height="1">${`<rect ${FULL} fill="url(${to})"/>`.repeat(3)}</pattern>`)}<rect ${FULL} fill="url(#n30)"/>`,
    ),
  'mask bomb': () =>
    svg(
      `${chain(18, (id, to) => `<mask id="${id}">${`<rect ${FULL} fill="#fff" mask="url(${to})"/>`.repeat(2)}</mask>`)}<rect ${FULL} mask="url(#n18)"/>`,
    ),
  'clip bomb': () =>
    svg(
      `${chain(18, (id, to) => `<clipPath id="${id}">${`<circle r="900" clip-path="url(${to})"/>`.repeat(2)}</clipPath>`)}<rect ${FULL} clip-path="url(#n18)"/>`,
    ),
  'many dashes': () => svg(`<polyline points="${zigzag(1e4)}" stroke="red" stroke-dasharray=".3"/>`),
  'many dashed strokes': () =>
    svg(
      useTree(
        5,
        `<polyline points="${zigzag(200)}" fill="none" stroke="red" stroke-dasharray="1" stroke-linecap="round"/>`,
      ),
    ),
  'huge output': () => svg(RECT, 'width="1e6" height="1e6"'),
  'narrow output': () => svg('<circle r="1e8"/>', 'width="1e8" height="1"'),
  'tall output': () => svg('<circle r="1e8"/>', 'width="1" height="1e8"'),
  overdraw: () => svg(useTree(5, `<rect ${FULL} fill-opacity=".5"/>`)),
  'blended overdraw': () => svg(useTree(5, `<rect ${FULL} fill="red" style="mix-blend-mode:hue"/>`)),
  'nested layers': () =>
    svg(nest('<g opacity=".99"><circle r="5000"/>', '', '</g>', 1000), 'width="3000" height="3000"'),
  'huge image': () => svg(image(png(60_000, 100))),
  'image within image': () => imagesWithin(100, 1),
  'image bomb': () => imagesWithin(12, 10),
  'gzipped images': () => svg(times(40, (i) => image(gzipSync(svg(`<!--${i}${fill(' ', 30)}-->`))))),
  'many images': () => svg(times(3e5, (i) => image(svg(`<circle r="${i}"/>`)))),
  'many links': () => svg(times(1e6, (i) => `<image href="${i}.png"/>`)),
  'many filter results': () =>
    filtered(
      `${times(2000, (i) => `<feOffset dx="1" result="r${i}"/>`)}<feMerge>${times(2000, (i) => `<feMergeNode in="r${i}"/>`)}</feMerge>`,
    ),
  'many blurs': () => filtered('<feGaussianBlur stdDeviation="30"/>'.repeat(1e5)),
  'huge kernel': () => filtered(`<feConvolveMatrix order="500" kernelMatrix="${'1 '.repeat(250_000)}"/>`),
  'many octaves': () =>
    filtered('<feTurbulence baseFrequency=".1" numOctaves="1e9"/><feBlend in2="SourceGraphic"/>'.repeat(500)),
  'feImage bomb': () =>
    svg(
      `${chain(18, (id, to) => `<filter id="f${id}"><feImage href="${to}" result="a"/><feImage href="${to}"/><feBlend in2="a"/></filter><rect id="${id}" ${FULL} filter="url(#f${id})"/>`)}<use href="#n18"/>`,
    ),
  'many animations': () => svg(`<rect ${FULL}>${'<animate attributeName="x" by="1" dur="1s"/>'.repeat(1e6)}</rect>`),
  'animations that restart each other': () =>
    svg(
      `<rect ${FULL}>${times(3000, (i) => `<set id="a${i}" attributeName="x" to="1" dur="${1 + i / 997}s" begin="0;a${(i + 1) % 3000}.end;a${(i * 7) % 3000}.end"/>`)}</rect>`,
    ),
  'many keyframes': () =>
    styled(
      `rect{animation:${times(200, (i) => `k ${i + 1}s infinite`, ',')}}@keyframes k{${times(1e4, (i) => `${i / 100}%{opacity:.5;transform:scale(${i})}`)}}`,
      RECT.repeat(1e5),
    ),
  'long text': () => svg(`<text y="20">${fill('lorem ipsum ')}</text>`),
  'many texts': () => svg(times(1e6, (i) => `<text y="20">label ${i}</text>`)),
  'stacked accents': () => svg(`<text y="20">e${'\u0301'.repeat(1e6)}</text>`),
  'mixed directions': () => svg(`<text y="20">${'a\u2067א(\u2066'.repeat(2e5)}</text>`),
  'deep spans': () => svg(`<text y="20">${nest('<tspan dx="1 1">a', 'b'.repeat(1e5), '</tspan>', 1000)}</text>`),
  'deep HTML': () => html(nest('<div style="display:flex">a', 'b', '</div>', 1000)),
  'stretched flex nests': () =>
    html(
      nest(
        '<div style="display:flex;flex-flow:column wrap"><div style="display:flex;flex:1 1 50%;min-height:101%">a',
        'b c '.repeat(99),
        '</div></div>',
        23,
      ).repeat(200),
    ),
  'flex items that freeze one by one': () =>
    html(
      `<div style="display:flex;width:1e9px">${times(2e4, (i) => `<i style="flex:${0.999 ** i};max-width:${i}px"/>`)}</div>`,
    ),
  'huge table spans': () =>
    html(
      `<table style="border-collapse:collapse">${'<tr><td colspan="1000" rowspan="0">a</td></tr>'.repeat(2000)}</table>`,
    ),
  'many text shadows': () =>
    html(
      `<div style="text-shadow:${times(2000, (i) => `${i % 9}px 1px 9px red`, ',')}">${'lorem ipsum '.repeat(2e4)}</div>`,
    ),
  'long lists in many styles': () =>
    styled(
      `g{text-shadow:${times(2000, (i) => `0 0 ${i}px red`, ',')}}`,
      times(2e4, (i) => `<g stroke-width="${i}"/>`),
    ),
  'many box shadows': () =>
    html('<p/>'.repeat(2e4), `p{margin:0;box-shadow:${times(2000, (i) => `0 0 0 ${i}px red`, ',')}}`),
  'many gradient stops': () =>
    html(
      '<p/>'.repeat(2e4),
      `p{height:1px;margin:0;background:${times(200, () => `conic-gradient(in oklch,${'red,blue,'.repeat(500)}red)`, ',')}}`,
    ),
  'fine CSS gradients': () =>
    html('<p/>'.repeat(2e4), `p{height:1px;margin:0;background:conic-gradient(in lch,${'red,blue,'.repeat(500)}red)}`),
  'spans over many lines': () =>
    html(
      `<div style="width:0">${nest('<b style="border:1px solid;background-clip:text">', 'a '.repeat(1e5), '</b>', 46)}</div>`,
    ),
  'dotted borders': () => html('<p/>'.repeat(2e4), 'p{position:absolute;inset:0;border:1px dotted;border-radius:9px}'),
  'framed spans round each letter': () =>
    html(
      `<div style="${NARROW};text-decoration:underline wavy">${nest(FRAMED_SPAN, 'x'.repeat(2e5), '</span>', 46)}</div>`,
    ),
  'plain spans round each letter': () =>
    html(`<div style="${NARROW}">${nest('<span>', 'x'.repeat(2e5), '</span>', 46)}</div>`),
  'outlined spans round each letter': () =>
    html(
      `<div style="${NARROW}">${nest('<span>', 'x'.repeat(2e5), '</span>', 46)}</div>`,
      'span{border:4px groove;border-color:red tan blue gray;border-radius:3px;outline:3px double;opacity:.9}',
    ),
  'a line for each letter': () =>
    html(`<div style="${NARROW};text-decoration:underline overline">${'x'.repeat(249_000)}</div>`),
  'spans that the directions split': () =>
    html(
      `<div style="white-space:nowrap">${`${nest('<b>', 'aא1', '</b>', 46)}ב`.repeat(3000)}</div>`,
      'b{background:red}',
    ),
  'backgrounds clipped to many texts': () =>
    html(nest('<b>', '<i>a</i>'.repeat(5e4), '</b>', 45), 'b{background:red;background-clip:text;white-space:nowrap}'),
  'positioned boxes in many clips': () =>
    html(
      nest('<div>', '<p/>'.repeat(1e5), '</div>', 46),
      'div{overflow:hidden;height:9px;border-radius:3px}p{position:relative;height:99px;background:red}',
    ),
  'positioned boxes in flex nests': () =>
    html(
      nest('<div>a<div style="flex-flow:column wrap">', '<p/>'.repeat(1e5), '</div></div>', 23),
      'div{display:flex;flex:1 1 50%;min-height:101%}p{position:absolute}',
    ),
  'text in flex nests': () =>
    html(
      nest('<div>a<div style="flex-flow:column wrap">', 'b '.repeat(1e5), '</div></div>', 23),
      'div{display:flex;flex:1 1 50%;min-height:101%}',
    ),
  'vertical text in tables': () =>
    html(
      nest(
        '<table><tr><td>',
        `<div style="writing-mode:vertical-lr">${'a '.repeat(1e5)}</div>`,
        '</td></tr></table>',
        15,
      ),
    ),
  'many boxes': () => html(fill('<p/>', 4), 'p{margin:0;height:1px;border:1px solid;background:red}'),
  'many box styles': () => html(times(3e5, (i) => `<p style="margin:${i}px;text-indent:${i}px"/>`)),
  'many table cells': () =>
    html(
      `<table style="border-collapse:collapse">${`<tr>${'<td/>'.repeat(500)}</tr>`.repeat(500)}</table>`,
      'td{border:3px double}tr{background:red}',
    ),
  'long sums in many boxes': () =>
    html('<p/>'.repeat(2e5), `p{margin:${LONG_SUM};padding:${LONG_SUM};border-radius:${LONG_SUM};width:${LONG_SUM}}`),
  'unknown properties in many labels': () =>
    styled(
      `p{${times(1e5, (i) => `a${i}:none`, ';')}}`,
      '<foreignObject width="9" height="9"><p/></foreignObject>'.repeat(5e4),
    ),
  'many counters': () => html('<p/>'.repeat(1e5), `p{counter-increment:${times(2e4, (i) => `c${i}`, ' ')}}`),
  'nested counters in each box': () =>
    html(
      nest('<div>', '<p/>'.repeat(1e5), '</div>', 46),
      `div{counter-reset:c}p::before{content:${'counters(c,"",none)'.repeat(2000)}}`,
    ),
  'long content in each box': () => html('<p/>'.repeat(1e5), `p::after{content:"${' '.repeat(1e6)}"}`),
  'long attributes of a table': () =>
    html(`<table cellpadding="${' '.repeat(2e6)}1"><tr>${'<td/>'.repeat(1e5)}</tr></table>`),
  'long masks on many shapes': () => styled(`rect{mask:${'url(#a) exclude,'.repeat(2000)}url(#a)}`, RECT.repeat(2e4)),
  'needs that show last': () =>
    svg(
      `${times(3e5, (i) => `<g stroke-width="${i}"/>`)}<rect width="1ch" height="9" filter="blur(1px)" mask="linear-gradient(red,red)" style="order:1"/>`,
    ),
};
