// HTML's rules for names. It ignores their case, and tools that handle SVG as HTML write them in lower case.
import type { BuiltDocument } from './builder.js';
import { attribute } from './tree.js';

const ELEMENTS = byLowerCase(`clipPath feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix
  feDiffuseLighting feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur
  feImage feMerge feMergeNode feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence
  foreignObject linearGradient radialGradient textPath animateMotion animateTransform`);

const ATTRIBUTES = byLowerCase(`baseFrequency clipPathUnits diffuseConstant edgeMode filterUnits gradientTransform
  gradientUnits kernelMatrix kernelUnitLength lengthAdjust limitingConeAngle markerHeight markerUnits markerWidth
  maskContentUnits maskUnits numOctaves pathLength patternContentUnits patternTransform patternUnits pointsAtX pointsAtY
  pointsAtZ preserveAlpha preserveAspectRatio primitiveUnits refX refY requiredExtensions requiredFeatures
  specularConstant specularExponent spreadMethod startOffset stdDeviation stitchTiles surfaceScale systemLanguage
  tableValues targetX targetY textLength viewBox xChannelSelector yChannelSelector`);

/** These have no end tag. */
export const HTML_VOID_ELEMENT = /^(?:br|hr|img|wbr)$/i;

function byLowerCase(names: string): ReadonlyMap<string, string> {
  return new Map(names.split(/\s+/).map((name) => [name.toLowerCase(), name]));
}

/** The first name that shows that a well-formed document has lost its capitals. */
export function nameThatLostCase({ root, elements }: BuiltDocument): string | undefined {
  if (attribute(root, 'viewbox') !== undefined && attribute(root, 'viewBox') === undefined) return 'viewbox';
  // The length test spares the common shapes a look-up.
  return elements.find(({ name, namespace }) => name.length > 6 && namespace === 'svg' && ELEMENTS.has(name))?.name;
}

export function elementNameInSvgCase(name: string): string {
  return inCase(ELEMENTS, name);
}

export function restoreCase({ elements }: BuiltDocument): void {
  for (const element of elements) {
    if (element.namespace === 'other') continue;
    element.name = elementNameInSvgCase(element.name);
    const { attributes } = element;
    for (let i = 0; i < attributes.length; i += 2) attributes[i] = inCase(ATTRIBUTES, attributes[i]);
  }
}

function inCase(names: ReadonlyMap<string, string>, name: string): string {
  const lowerCase = name.toLowerCase();
  return names.get(lowerCase) ?? lowerCase;
}
