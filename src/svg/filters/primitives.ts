// Each `fe…` element, from its attributes to a step of the filter. The two that shed light are in lighting.ts.
import { parseNumber, parseNumbers } from '../../css/values/scanner.js';
import { translation } from '../../geometry/matrix.js';
import { contains, intersect } from '../../geometry/rect.js';
import { BLEND_MODES } from '../../scene/blend.js';
import { place } from '../../scene/compose.js';
import type { TransferFunction } from '../../scene/filter.js';
import type { SceneNode } from '../../scene/nodes.js';
import { hrefOf } from '../../xml/tree.js';
import { reportInvalid } from '../document/attributes.js';
import { derive } from '../document/element-context.js';
import { lowerTarget } from '../elements/use.js';
import { fitImage } from '../images/fit.js';
import { imageOf } from '../images/sources.js';
import { hueRotation, IDENTITY_MATRIX, LUMINANCE_TO_ALPHA, saturation } from './color-matrices.js';
import { imageDraft } from './graph.js';
import { feDiffuseLighting, feSpecularLighting } from './lighting.js';
import type { FilterPrimitive, PrimitiveReader } from './primitive.js';

const feBlend: PrimitiveReader = (primitive) => ({
  operation: { kind: 'blend', mode: primitive.keyword('mode', BLEND_MODES) },
  inputs: [primitive.input('in2'), primitive.input()],
});

const feColorMatrix: PrimitiveReader = (primitive) => ({
  operation: { kind: 'color-matrix', values: readMatrix(primitive) },
  inputs: [primitive.input()],
});

function readMatrix(primitive: FilterPrimitive): readonly number[] {
  const type = primitive.keyword('type', ['matrix', 'saturate', 'hueRotate', 'luminanceToAlpha']);
  if (type === 'luminanceToAlpha') return LUMINANCE_TO_ALPHA;
  if (type === 'matrix') return primitive.read('values', parseMatrix) ?? IDENTITY_MATRIX;
  const amount = primitive.read('values', parseNumber);
  return type === 'saturate' ? saturation(amount ?? 1) : hueRotation(amount ?? 0);
}

function parseMatrix(text: string): number[] | undefined {
  const values = parseNumbers(text);
  return values?.length === IDENTITY_MATRIX.length ? values : undefined;
}

const feComponentTransfer: PrimitiveReader = (primitive) => {
  const functions = ['feFuncR', 'feFuncG', 'feFuncB', 'feFuncA'].map((name) => {
    const last = primitive.children(name).at(-1);
    return last && readFunction(last);
  });
  return { operation: { kind: 'transfer', functions }, inputs: [primitive.input()] };
};

function readFunction(func: FilterPrimitive): TransferFunction | undefined {
  const kind = func.keyword('type', ['identity', 'table', 'discrete', 'linear', 'gamma']);
  if (kind === 'identity') return undefined;
  if (kind === 'linear')
    return { kind: 'gamma', amplitude: func.number('slope', 1), exponent: 1, offset: func.number('intercept', 0) };
  if (kind === 'gamma') {
    return {
      kind,
      amplitude: func.number('amplitude', 1),
      exponent: func.number('exponent', 1),
      offset: func.number('offset', 0),
    };
  }
  const values = func.read('tableValues', parseNumbers);
  return values?.length ? { kind, values } : undefined;
}

const feComposite: PrimitiveReader = (primitive) => {
  const inputs = [primitive.input('in2'), primitive.input()];
  const operator = primitive.keyword('operator', ['over', 'in', 'out', 'atop', 'xor', 'lighter', 'arithmetic']);
  if (operator === 'over') return { operation: { kind: 'merge' }, inputs };
  if (operator === 'lighter') return { operation: { kind: 'composite', operator: [0, 1, 1, 0] }, inputs };
  if (operator !== 'arithmetic') return { operation: { kind: 'composite', operator }, inputs };
  const k = (index: number): number => primitive.number(`k${index}`, 0);
  return { operation: { kind: 'composite', operator: [k(1), k(2), k(3), k(4)] }, inputs };
};

/** A sum this small is zero but for rounding: 0.1 + 0.2 - 0.3 is one. */
const NEGLIGIBLE_SUM = 1e-9;

const feConvolveMatrix: PrimitiveReader = (primitive) => {
  const input = inputWithEdges(primitive, 'duplicate');
  const order = primitive.pair('order') ?? { x: 3, y: 3 };
  const columns = Math.trunc(order.x);
  const rows = Math.trunc(order.y);
  if (columns < 1 || rows < 1) return primitive.fail('its order must be at least 1');
  const values = primitive.read('kernelMatrix', parseNumbers) ?? [];
  if (values.length !== columns * rows) return primitive.fail(`its kernelMatrix must have ${columns * rows} numbers`);
  const x = Math.trunc(primitive.number('targetX', columns / 2));
  const y = Math.trunc(primitive.number('targetY', rows / 2));
  if (x < 0 || x >= columns || y < 0 || y >= rows) return primitive.fail('its target is outside its kernel');

  const sum = values.reduce((total, value) => total + value, 0);
  const divisor = primitive.number('divisor', 0) || (Math.abs(sum) > NEGLIGIBLE_SUM ? sum : 1);
  return {
    operation: {
      kind: 'convolution',
      columns,
      // A convolution lays its kernel on the image turned by half a circle.
      weights: values.map((value) => value / divisor).reverse(),
      target: { x, y },
      bias: primitive.number('bias', 0),
      preserveAlpha: primitive.keyword('preserveAlpha', ['false', 'true']) === 'true',
      spacing: primitive.spacing(),
    },
    inputs: [input],
  };
};

const feDisplacementMap: PrimitiveReader = (primitive) => {
  const scale = primitive.number('scale', 0);
  const channel = (name: string): number => 'RGBA'.indexOf(primitive.keyword(name, ['A', 'R', 'G', 'B']));
  const channels = { x: channel('xChannelSelector'), y: channel('yChannelSelector') };
  return {
    operation: { kind: 'displacement', scale: primitive.scaled({ x: scale, y: scale }), channels },
    inputs: [primitive.input(), primitive.input('in2')],
  };
};

const feDropShadow: PrimitiveReader = (primitive) => {
  const deviation = primitive.sizes('stdDeviation', 2);
  const by = primitive.scaled({ x: primitive.number('dx', 2), y: primitive.number('dy', 2) });
  return primitive.scope.graph.dropShadow(primitive.input(), deviation, by, primitive.floodColor());
};

const feFlood: PrimitiveReader = (primitive) => ({
  operation: { kind: 'flood', color: primitive.floodColor() },
  inputs: [],
});

const feGaussianBlur: PrimitiveReader = (primitive) => ({
  operation: { kind: 'blur', deviation: primitive.sizes('stdDeviation') },
  inputs: [inputWithEdges(primitive, 'none')],
});

const feImage: PrimitiveReader = (primitive) => {
  const { element, style, state } = primitive;
  const href = hrefOf(element);
  if (href?.startsWith('#')) return imageDraft(elementImage(href, primitive));
  const image = imageOf(element, style, state);
  return imageDraft(image && fitImage(image, primitive.subregion(), element, style, state));
};

/** The element keeps the style that it has where it stands. Its origin is the corner of the subregion. */
function elementImage(href: string, primitive: FilterPrimitive): SceneNode | undefined {
  const { element, state, scope } = primitive;
  const target = state.follow(href, element);
  if (!target?.parent || state.instances.isCircular(target, element)) return undefined;
  const context = derive(scope.context, { instanced: true });
  const copy = state.instances.of(target, state.cascade.styleInTree(target.parent), context, lowerTarget);
  const { left, top } = primitive.subregion();
  return copy && place(copy, translation(left, top));
}

const feMerge: PrimitiveReader = (primitive) => ({
  operation: { kind: 'merge' },
  inputs: primitive.children('feMergeNode').map((node) => node.input()),
});

const feMorphology: PrimitiveReader = (primitive) => {
  const dilate = primitive.keyword('operator', ['erode', 'dilate']) === 'dilate';
  return { operation: { kind: 'morphology', dilate, radius: primitive.sizes('radius') }, inputs: [primitive.input()] };
};

const feOffset: PrimitiveReader = (primitive) => ({
  operation: { kind: 'offset', by: primitive.scaled({ x: primitive.number('dx', 0), y: primitive.number('dy', 0) }) },
  inputs: [primitive.input()],
});

const feTile: PrimitiveReader = (primitive) => ({
  operation: { kind: 'tile', edges: 'wrap' },
  inputs: [primitive.input()],
});

const feTurbulence: PrimitiveReader = (primitive) => {
  const frequency = primitive.pair('baseFrequency') ?? { x: 0, y: 0 };
  const isValid = frequency.x >= 0 && frequency.y >= 0;
  if (!isValid) reportInvalid(primitive.element, 'baseFrequency', primitive.state);
  return {
    operation: {
      kind: 'turbulence',
      fractal: primitive.keyword('type', ['turbulence', 'fractalNoise']) === 'fractalNoise',
      frequency: isValid ? frequency : { x: 0, y: 0 },
      octaves: Math.max(Math.trunc(primitive.number('numOctaves', 1)), 0),
      seed: Math.trunc(primitive.number('seed', 0)),
      stitch: primitive.keyword('stitchTiles', ['noStitch', 'stitch']) === 'stitch' ? primitive.subregion() : undefined,
    },
    inputs: [],
  };
};

/** The primitive's input, continued as `edgeMode` says beyond the edges of the primitive's own subregion. */
function inputWithEdges(primitive: FilterPrimitive, fallback: 'none' | 'duplicate'): number {
  const input = primitive.input();
  const edges = primitive.keyword('edgeMode', [fallback, 'none', 'duplicate', 'wrap']);
  if (edges === 'none') return input;
  const { graph, region } = primitive.scope;
  const area = intersect(primitive.subregion(), region);
  const own = graph.steps[input].region;
  const fits = contains(own, area) && contains(area, own);
  const framed = fits
    ? input
    : graph.add({ operation: { kind: 'merge' }, inputs: [input] }, area, graph.steps[input].linear);
  return graph.add({ operation: { kind: 'tile', edges }, inputs: [framed] });
}

export const PRIMITIVES: ReadonlyMap<string, PrimitiveReader> = new Map(
  Object.entries({
    feBlend,
    feColorMatrix,
    feComponentTransfer,
    feComposite,
    feConvolveMatrix,
    feDiffuseLighting,
    feDisplacementMap,
    feDropShadow,
    feFlood,
    feGaussianBlur,
    feImage,
    feMerge,
    feMorphology,
    feOffset,
    feSpecularLighting,
    feTile,
    feTurbulence,
  }),
);
