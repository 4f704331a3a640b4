// Whole documents from a grammar. Six ids are shared by everything, so references are often circular or of the wrong kind.
import { declarationsOf, HTML_GRAMMAR, SHARED_PROPERTIES } from './html.mjs';
import { animatedStylesheet, animationElement } from './motion.mjs';
import * as v from './values.mjs';

const { length, number, small, numbers, oneOf, transform, link } = v;
const units = oneOf('userSpaceOnUse objectBoundingBox');
const viewBox = (r) => `${small(r)} ${small(r)} ${number(r)} ${number(r)}`;
const preserveAspectRatio = (r) => r.pick(['none', 'xMinYMax slice', 'xMidYMid meet']);
const list = (r) => numbers(r, 1, 4);
const pair = (r) => numbers(r, 1, 2, small);
const share = (r) => (r.chance(0.5) ? small(r) : length(r));
const input = oneOf('SourceGraphic SourceAlpha BackgroundImage FillPaint p q');
const all = (names, make) => Object.fromEntries(names.split(' ').map((name) => [name, make]));

const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==';
const imageLink = (r) =>
  `data:;base64,${r.chance(0.7) ? PNG : Buffer.from(`<svg>${element(r, 'shape', 0)}</svg>`).toString('base64')}`;

const BOX = all('x y width height', length);
const REGION = all('x y width height', share);
const WINDOW = { viewBox, preserveAspectRatio };
const GRADIENT = { gradientUnits: units, gradientTransform: transform, spreadMethod: oneOf('reflect repeat') };
const GLYPHS = {
  ...all('x y dx dy rotate', list),
  textLength: length,
  lengthAdjust: oneOf('spacing spacingAndGlyphs'),
};
const LIGHTING = { ...all('surfaceScale diffuseConstant specularConstant', small), specularExponent: number };
const TRANSFER = { type: oneOf('table discrete linear gamma'), tableValues: list, ...all('slope exponent', small) };
const boxStyle = declarationsOf(SHARED_PROPERTIES);
const points = (r) => numbers(r, 0, 14);

/** For each kind of content: its elements, with their attributes and the kind of content that they hold. */
const GRAMMAR = {
  shape: {
    path: [{ d: v.pathData, pathLength: number }],
    rect: [{ ...BOX, rx: length, ry: length }],
    circle: [all('cx cy r', length)],
    ellipse: [all('cx cy rx ry', length)],
    line: [all('x1 y1 x2 y2', length)],
    polyline: [{ points }],
    polygon: [{ points }],
    image: [{ ...BOX, href: imageLink, preserveAspectRatio }],
    use: [{ ...all('x y', small), href: link, width: length }],
    text: [GLYPHS, 'prose'],
    g: [{}, 'shape'],
    svg: [{ ...BOX, ...WINDOW }, 'shape'],
    switch: [{}, 'shape'],
    foreignObject: [BOX, 'html'],
  },
  definition: {
    linearGradient: [{ ...GRADIENT, ...all('x1 y1 x2 y2', share), href: link }, 'stop'],
    radialGradient: [{ ...GRADIENT, ...all('cx cy r fx fy fr', share), href: link }, 'stop'],
    pattern: [{ ...REGION, ...WINDOW, patternUnits: units, patternTransform: transform, href: link }, 'shape'],
    clipPath: [{ clipPathUnits: units }, 'shape'],
    mask: [{ ...REGION, maskUnits: units, maskContentUnits: units }, 'shape'],
    marker: [{ ...WINDOW, ...all('refX refY markerWidth markerHeight', share), orient: oneOf('auto 1e9') }, 'shape'],
    symbol: [WINDOW, 'shape'],
    filter: [{ filterUnits: units, primitiveUnits: units, width: share, height: share }, 'primitive'],
  },
  stop: { stop: [{ offset: small, 'stop-color': v.color, 'stop-opacity': small }] },
  prose: {
    tspan: [GLYPHS, 'prose'],
    textPath: [{ href: link, path: v.pathData, startOffset: length, side: oneOf('left right') }, 'prose'],
    tref: [{ href: link }],
  },
  ...HTML_GRAMMAR,
  primitive: {
    feBlend: [{ in2: input, mode: v.blendMode }],
    feColorMatrix: [
      {
        type: oneOf('matrix saturate hueRotate'),
        values: (r) =>
          numbers(
            r,
            ...r.pick([
              [1, 1],
              [20, 20],
            ]),
          ),
      },
    ],
    feComponentTransfer: [{}, 'transfer'],
    feComposite: [{ in2: input, operator: oneOf('over in xor arithmetic'), ...all('k1 k2 k3 k4', small) }],
    feConvolveMatrix: [
      { kernelMatrix: (r) => numbers(r, 9, 9), edgeMode: oneOf('wrap none'), ...all('divisor bias targetX', small) },
    ],
    feDiffuseLighting: [{ ...LIGHTING, kernelUnitLength: pair }, 'light'],
    feSpecularLighting: [LIGHTING, 'light'],
    feDisplacementMap: [{ in2: input, scale: number, xChannelSelector: oneOf('R G A') }],
    feDropShadow: [{ ...all('dx dy', number), stdDeviation: pair }],
    feFlood: [{ ...REGION, 'flood-color': v.color, 'flood-opacity': small }],
    feGaussianBlur: [{ stdDeviation: pair, edgeMode: oneOf('duplicate wrap none') }],
    feImage: [{ ...REGION, href: (r) => r.pick([link, imageLink])(r) }],
    feMerge: [{}, 'merge'],
    feMorphology: [{ operator: oneOf('erode dilate'), radius: pair }],
    feOffset: [{ ...REGION, ...all('dx dy', number) }],
    feTile: [{}],
    feTurbulence: [{ baseFrequency: pair, numOctaves: small, seed: number, stitchTiles: oneOf('stitch noStitch') }],
  },
  transfer: { feFuncR: [TRANSFER], feFuncA: [TRANSFER] },
  merge: { feMergeNode: [{ in: input }] },
  light: {
    feDistantLight: [all('azimuth elevation', number)],
    fePointLight: [all('x y z', number)],
    feSpotLight: [all('x y z pointsAtX pointsAtY specularExponent limitingConeAngle', number)],
  },
};

const PHRASES = [
  'Ag',
  ' fi ffl ',
  'שלום (1)',
  'مرحبا',
  '日本語',
  'e\u0301\u0301',
  '👩‍👩‍👧',
  '\u202ea\u2066',
  '\n\t',
  '&#xD800;',
  '&shy;',
];
/** How an element that is drawn takes each kind of definition. */
const USES = {
  linearGradient: 'fill stroke',
  radialGradient: 'fill stroke',
  pattern: 'fill stroke',
  clipPath: 'clip-path',
  mask: 'mask',
  marker: 'marker-start marker-mid marker-end',
  filter: 'filter',
};

function element(r, kind, depth, { name = r.pick(Object.keys(GRAMMAR[kind])), id, references = [] } = {}) {
  const [own, content] = GRAMMAR[kind][name];
  const attributes = new Map();
  for (const [key, make] of Object.entries(own)) if (r.chance(0.8)) attributes.set(key, make(r));
  if (kind === 'primitive' && r.chance(0.5)) attributes.set('in', input(r)).set('result', r.word('p q'));
  if (kind === 'shape' && r.chance(0.6)) attributes.set('stroke', v.color(r));
  for (let count = r.below(4); count > 0; count--) attributes.set(...v.property(r));
  if (r.chance(0.25)) attributes.set('style', v.declarations(r)).set('class', r.word(v.IDS));
  if (kind === 'shape' && r.chance(0.05)) attributes.set('style', boxStyle(r));
  for (const [key, value] of references) if (r.chance(0.4)) attributes.set(key, value);
  if (id || r.chance(0.15)) attributes.set('id', id ?? r.word(v.IDS));
  const isText = content === 'prose' || content === 'html';
  // HTML needs several levels before there is anything to lay out.
  const depthInside = depth - (kind in HTML_GRAMMAR ? 0.5 : 1);
  const child = () =>
    isText && r.chance(content === 'html' ? 0.4 : 0.6) ? r.pick(PHRASES) : element(r, content, depthInside);
  const animations = r.isAnimated && r.chance(0.4) ? r.several(1, 3, () => animationElement(r), '') : '';
  const children = animations + (content && depth > 0 ? r.several(1, 3, child, '') : '');
  return `<${name}${[...attributes].map(([key, value]) => ` ${key}="${value}"`).join('')}>${children}</${name}>`;
}

export function wholeDocument(r) {
  const names = v.IDS.split(' ').map((id) => [id, r.chance(0.2) ? 'filter' : r.pick(Object.keys(GRAMMAR.definition))]);
  const definitions = names.map(([id, name]) => element(r, 'definition', 2, { name, id })).join('\n');
  const references = names.flatMap(([id, name]) => (USES[name] ? [[r.word(USES[name]), `url(#${id})`]] : []));
  const size = r.chance(0.8) ? 'viewBox="0 0 64 64"' : r.pick(['', `viewBox="${viewBox(r)}"`, `width="${length(r)}"`]);
  const keyframes = r.isAnimated && r.chance(0.6) ? animatedStylesheet(r, r.pick([v.declarations, boxStyle])) : '';
  const css = keyframes + (r.chance(0.3) ? v.stylesheet(r) : '');
  const style = css && `<style><![CDATA[${css}]]></style>`;
  const drawing = r.several(1, 4, () => element(r, 'shape', 3, { references }), '\n');
  const frame = r.chance(0.05) ? ` style="${boxStyle(r)}"` : '';
  return `<svg ${size}${frame}>${style}\n${definitions}\n${drawing}</svg>`;
}
