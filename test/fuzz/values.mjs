// Attribute and property values. Most are ordinary, so that the few extreme ones are reached and drawn.

const EXTREMES = `0 -0 1e-7 1e-20 5e-324 1e-160 -1 0.5 255 256 32767 65536 1e6 16777217 1e9 -1e9 2147483647 2147483648
  -2147483649 4294967296 1e15 9007199254740993 1e38 4e38 -1e39 1e154 1e200 1.7e308 -1.7e308 1e999`;
const UNITS = 'px % em ex rem pt mm in vw vmin ch Q';
export const IDS = 'a b c d e f';

export function number(r) {
  if (r.chance(r.wildness)) return r.word(EXTREMES);
  return r.chance(0.5) ? String(r.below(64)) : (r.next() * 90 - 15).toFixed(2);
}

export function small(r) {
  return r.chance(r.wildness) ? r.word(EXTREMES) : r.word('0 0.1 0.25 0.5 0.9 1 1 2 3 5');
}

export function numbers(r, least, most, make = number) {
  return r.several(least, most, () => make(r), r.pick([' ', ',']));
}

export function length(r) {
  if (r.chance(0.04))
    return `${r.word('calc calc min max clamp round mod hypot')}(${length(r)} ${r.word('+ - * / ,')} ${length(r)})`;
  return number(r) + (r.chance(0.2) ? r.word(UNITS) : '');
}

export const link = (r) => `#${r.word(IDS)}`;
export const url = (r) => `url(${link(r)})`;
export const angle = (r) => number(r) + r.word('deg rad turn grad');

export function color(r) {
  return r.pick([
    () => r.word('red blue lime black white transparent currentColor #f80 #08f8 #12345678'),
    () => r.word('teal gold navy'),
    () => `${r.word('rgb hsl hwb lab lch oklab oklch')}(${number(r)} ${number(r)}% ${number(r)}% / ${small(r)})`,
    () => `color(${r.word('srgb display-p3 xyz rec2020')} ${small(r)} ${small(r)} ${small(r)})`,
    () => (r.chance(0.5) ? `color-mix(in ${r.word('srgb oklch hsl')}, ${color(r)} ${number(r)}%, red)` : 'pink'),
    () => `light-dark(${color(r)}, white)`,
  ])();
}

export function paint(r) {
  if (r.chance(0.4)) return url(r) + (r.chance(0.3) ? ` ${color(r)}` : '');
  return r.chance(0.15) ? r.word('none context-fill context-stroke') : color(r);
}

export function transform(r) {
  const steps = [
    () => `translate(${numbers(r, 1, 2, small)})`,
    () => `translate(${numbers(r, 2, 2)})`,
    () => `scale(${numbers(r, 1, 2, small)})`,
    () => `rotate(${r.pick([number(r), angle(r), '90', `${number(r)} 32 32`])})`,
    () => `skew${r.word('X Y')}(${r.chance(0.2) ? r.word('90 89.99999') : number(r)})`,
    () => `matrix(${numbers(r, 6, 6, small)})`,
  ];
  return r.several(1, 2, () => r.pick(steps)());
}

const ARGUMENT_COUNTS = { M: 2, L: 2, H: 1, V: 1, C: 6, S: 4, Q: 4, T: 2, Z: 0 };

/** A dense plot: many points to a pixel, whose outline crosses itself all the time. */
function noisyLine(r) {
  const [count, spread] = [r.pick([200, 600, 3000]), r.pick([0.5, 8, 60])];
  const points = Array.from({ length: count }, (_, i) => `${(64 * i) / count} ${32 + spread * (r.next() - 0.5)}`);
  return `M${points.join(' ')}${r.chance(0.3) ? 'V64H0z' : ''}`;
}

export function pathData(r) {
  if (r.chance(0.03)) return noisyLine(r);
  const segment = () => {
    const command = r.word('M L L H V C C S Q T A A Z');
    const count = ARGUMENT_COUNTS[command];
    const values = command === 'A' ? `${numbers(r, 3, 3)} ${r.below(2)} ${r.below(2)} ${numbers(r, 2, 2)}` : '';
    return (r.chance(0.5) ? command : command.toLowerCase()) + (values || numbers(r, count, count));
  };
  return `M${numbers(r, 2, 2)}${r.several(0, 10, segment, '')}`;
}

function basicShape(r) {
  return r.pick([
    () => `circle(${length(r)} at ${length(r)} ${length(r)})`,
    () => `ellipse(${length(r)} ${length(r)})`,
    () => `inset(${small(r)}px round ${length(r)}) ${r.word('fill-box stroke-box view-box')}`,
    () => `polygon(${r.several(1, 5, () => `${length(r)} ${length(r)}`, ',')})`,
    () => `path('${pathData(r)}')`,
  ])();
}

function filterFunction(r) {
  return r.pick([
    () => `blur(${small(r)}px)`,
    () => `drop-shadow(${number(r)}px ${number(r)}px ${small(r)}px ${color(r)})`,
    () => `hue-rotate(${angle(r)})`,
    () => `${r.word('brightness contrast grayscale invert opacity saturate sepia')}(${small(r)})`,
  ])();
}

export const oneOf = (words) => (r) => r.word(words);
export const blendMode = oneOf(
  'normal multiply screen overlay darken color-dodge color-burn soft-light hue luminosity',
);

export const PROPERTIES = {
  fill: paint,
  stroke: paint,
  color,
  opacity: small,
  'fill-opacity': small,
  'fill-rule': oneOf('nonzero evenodd'),
  'stroke-width': (r) => (r.chance(0.6) ? small(r) : length(r)),
  'stroke-linejoin': oneOf('miter miter-clip round bevel arcs'),
  'stroke-linecap': oneOf('butt round square'),
  'stroke-miterlimit': number,
  'stroke-dasharray': (r) => numbers(r, 1, 4, small),
  'stroke-dashoffset': length,
  'paint-order': oneOf('stroke markers fill'),
  'vector-effect': oneOf('non-scaling-stroke'),
  'shape-rendering': oneOf('crispEdges auto'),
  'image-rendering': oneOf('pixelated auto'),
  'marker-start': url,
  'marker-mid': url,
  'marker-end': url,
  'clip-path': (r) => (r.chance(0.6) ? url(r) : basicShape(r)),
  mask: url,
  'mask-type': oneOf('alpha luminance'),
  filter: (r) => r.several(1, 2, () => (r.chance(0.6) ? url(r) : filterFunction(r))),
  'color-interpolation-filters': oneOf('sRGB linearRGB'),
  'mix-blend-mode': blendMode,
  isolation: oneOf('isolate'),
  overflow: oneOf('visible hidden'),
  visibility: oneOf('visible visible hidden'),
  transform,
  'transform-origin': (r) => `${length(r)} ${length(r)}`,
  'offset-path': basicShape,
  'offset-distance': length,
  'will-change': oneOf('opacity transform'),
  'transform-box': oneOf('fill-box stroke-box view-box'),
  'font-size': length,
  'font-weight': (r) => (r.chance(0.5) ? 'bold' : number(r)),
  'font-style': oneOf('italic normal'),
  font: (r) => `italic ${number(r)}px/${small(r)} serif`,
  'letter-spacing': length,
  'word-spacing': length,
  'line-height': small,
  'baseline-shift': length,
  'dominant-baseline': oneOf('middle hanging central'),
  'text-anchor': oneOf('middle end'),
  'text-decoration': (r) =>
    `${r.word('underline line-through overline')} ${r.word('solid double dotted dashed wavy')} ${small(r)}px`,
  'writing-mode': oneOf('vertical-rl tb horizontal-tb'),
  direction: oneOf('rtl ltr'),
  'unicode-bidi': oneOf('embed bidi-override isolate'),
  'white-space': oneOf('pre nowrap pre-wrap'),
  display: oneOf('block flex table-cell inline-block inline'),
  padding: length,
  margin: length,
  width: length,
};

const PROPERTY_NAMES = Object.keys(PROPERTIES);

export function property(r) {
  const name = r.pick(PROPERTY_NAMES);
  return [name, PROPERTIES[name](r)];
}

export function declarations(r) {
  const one = () => {
    const [name, value] = property(r);
    if (r.chance(0.1)) return `--${r.word(IDS)}:${r.chance(0.5) ? value : `var(--${r.word(IDS)}) var(--a)`}`;
    if (r.chance(0.1)) return `${name}:var(--${r.word(IDS)},${value})`;
    return `${name}:${r.chance(0.05) ? r.word('inherit initial unset') : value}${r.chance(0.1) ? '!important' : ''}`;
  };
  return r.several(1, 4, one, ';');
}

function selector(r) {
  const compound = () =>
    r.pick([
      () => r.word('* * g path rect text svg use :root :first-child :empty [d] [id^=a] [x|="1"]'),
      () => r.word('# .') + r.word(IDS),
      () => `:nth-${r.word('child last-child of-type')}(${number(r)}n+${number(r)})`,
      () => (r.chance(0.5) ? `:${r.word('not is where has')}(${selector(r)})` : 'g'),
    ])();
  return r.several(1, 3, compound, r.pick([' ', '>', '+', '~', ',']));
}

export function stylesheet(r) {
  const rule = () => {
    if (r.chance(0.1)) return `@media (${r.word('min-width max-height')}:${length(r)}){${stylesheet(r)}}`;
    if (r.chance(0.05)) return `@import "data:text/css,${encodeURIComponent(stylesheet(r))}";`;
    if (r.chance(0.03)) return '@font-face{font-family:serif;src:url(data:;base64,d09GMgABAAA=)}';
    if (r.chance(0.05)) return `@supports ${r.pick(['', 'not '])}(${property(r).join(':')}){${stylesheet(r)}}`;
    if (r.chance(0.03))
      return `@property --${r.word(IDS)}{syntax:"<length>";inherits:false;initial-value:${length(r)}}`;
    if (r.chance(0.03)) return '@namespace s url(http://www.w3.org/2000/svg);s|path,*|g{opacity:.5}';
    return `${selector(r)}{${declarations(r)}${r.chance(0.05) ? `;& ${stylesheet(r)}` : ''}}`;
  };
  return r.several(1, 4, rule, '');
}
