import type { Decoration, DecorationLine } from '../../base/typography.js';
import type { Style } from '../../css/style.js';
import { resolve } from '../../css/values/quantity.js';
import type { XmlElement } from '../../xml/tree.js';

/** A line of `text-decoration`, which is painted as the element that asked for it is. */
export interface Decorator {
  readonly line: DecorationLine;
  readonly element: XmlElement;
  readonly style: Style;
}

interface Decorated {
  readonly style: Style;
  readonly decorators: readonly Decorator[];
}

/** A line that an inner element asks for again would only cover the outer one, and takes its place. */
export function decoratorsOf(element: XmlElement, style: Style, parent: Decorated | undefined): readonly Decorator[] {
  const decoration = style.textDecorationLine;
  if (decoration === parent?.style.textDecorationLine) return parent.decorators;
  const lines = parent ? decoration.own : decoration.all;
  const outer = parent?.decorators.filter(({ line }) => !lines.includes(line)) ?? [];
  return outer.concat(lines.map((line) => ({ line, element, style: decoration.owner as Style })));
}

/** The line as it runs along text in the style `text`. Only HTML puts it on whole pixels, or at an offset. */
export function decorationOf({ line, element, style: owner }: Decorator, text: Style, isVertical: boolean): Decoration {
  const { textDecorationThickness: thickness, textUnderlineOffset: offset, fontSize } = owner;
  const isHtml = element.namespace === 'html' || element.name === 'foreignObject';
  return {
    line,
    style: owner.textDecorationStyle,
    thickness: typeof thickness === 'string' ? thickness : resolve(thickness, fontSize),
    offset: isHtml && offset !== 'auto' ? resolve(offset, fontSize) : undefined,
    skipsInk: text.textDecorationSkipInk !== 'none',
    snapsToPixels: isHtml,
    isVertical,
  };
}
