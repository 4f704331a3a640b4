import { COST } from '../../base/costs.js';
import type { Style } from '../../css/style.js';
import { usedColor } from '../../css/values/color.js';
import { diagonalOf } from '../../css/values/length.js';
import { parseNumber, parseNumbers } from '../../css/values/scanner.js';
import { heightOf, type Rect, rectAt, union, widthOf } from '../../geometry/rect.js';
import type { Pair, Vector3 } from '../../scene/filter.js';
import type { Color } from '../../scene/paint.js';
import { attribute, childElements, type XmlElement } from '../../xml/tree.js';
import { type Axis, inUserUnits, readAttribute, readLength, reportInvalid } from '../document/attributes.js';
import type { ElementContext } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import { type Graph, NOTHING, type StepDraft } from './graph.js';
import type { Input, Inputs } from './inputs.js';

/** A row of the table of primitives. It may add helping steps to the graph; the one it gives is the result. */
export type PrimitiveReader = (primitive: FilterPrimitive) => StepDraft;

/** What the primitives of one filter share. */
export interface Scope {
  readonly context: ElementContext;
  readonly graph: Graph;
  readonly inputs: Inputs;
  readonly region: Rect;
  /** The box whose fractions lengths are, or none if they are user units. */
  readonly unitBox: Rect | undefined;
}

const UNIT_SQUARE = { width: 1, height: 1 };

/** A filter primitive, or an element inside one, with its attributes as typed values. */
export class FilterPrimitive {
  readonly element: XmlElement;
  readonly style: Style;
  readonly scope: Scope;
  readonly state: DocumentState;
  readonly #inputsRead: Input[];

  constructor(element: XmlElement, style: Style, scope: Scope, inputsRead: Input[] = []) {
    this.element = element;
    this.style = style;
    this.scope = scope;
    this.state = scope.context.state;
    this.#inputsRead = inputsRead;
    // Each element that uses the filter has it read again.
    this.state.instances.enter();
    this.state.instances.leave();
    let characters = element.children.length;
    for (let i = 0; i < element.attributes.length; i++) characters += element.attributes[i].length;
    this.state.budget.spend(characters * COST.filterCharacter);
  }

  children(...names: string[]): FilterPrimitive[] {
    return childElements(this.element)
      .filter((child) => child.namespace === 'svg' && names.includes(child.name))
      .map((child) => new FilterPrimitive(child, this.style, this.scope, this.#inputsRead));
  }

  /** The place of the step that `in` or `in2` names. */
  input(name = 'in'): number {
    const input = this.scope.inputs.find(attribute(this.element, name)?.trim(), this.element);
    this.#inputsRead.push(input);
    return input.place;
  }

  read<T>(name: string, parse: (text: string) => T | undefined): T | undefined {
    return readAttribute(this.element, name, parse, this.state);
  }

  number(name: string, fallback: number): number {
    return this.read(name, parseNumber) ?? fallback;
  }

  /** The first keyword is the default. */
  keyword<const T extends string>(name: string, keywords: readonly T[]): T {
    return this.read(name, (text) => keywords.find((word) => word === text.trim())) ?? keywords[0];
  }

  /** One number for both axes, or one for each. */
  pair(name: string): Pair | undefined {
    return this.read(name, (text) => {
      const numbers = parseNumbers(text) ?? [];
      return numbers.length === 1 || numbers.length === 2
        ? { x: numbers[0], y: numbers[numbers.length - 1] }
        : undefined;
    });
  }

  /** Lengths in user units. If one is negative, both are zero. */
  sizes(name: string, fallback = 0): Pair {
    const sizes = this.pair(name) ?? { x: fallback, y: fallback };
    if (sizes.x >= 0 && sizes.y >= 0) return this.scaled(sizes);
    reportInvalid(this.element, name, this.state);
    return { x: 0, y: 0 };
  }

  /** `kernelUnitLength`, in user units. */
  spacing(): Pair | undefined {
    const spacing = this.sizes('kernelUnitLength');
    return spacing.x > 0 && spacing.y > 0 ? spacing : undefined;
  }

  /** From `primitiveUnits` to user units. */
  scaled({ x, y }: Pair): Pair {
    const box = this.scope.unitBox;
    return box ? { x: x * widthOf(box), y: y * heightOf(box) } : { x, y };
  }

  point(xName: string, yName: string, zName: string): Vector3 {
    const box = this.scope.unitBox;
    const { x, y } = this.scaled({ x: this.number(xName, 0), y: this.number(yName, 0) });
    const z = this.number(zName, 0);
    return box ? { x: box.left + x, y: box.top + y, z: z * diagonalOf(widthOf(box), heightOf(box)) } : { x, y, z };
  }

  floodColor(): Color {
    const color = usedColor(this.style.floodColor, this.style);
    return { ...color, a: color.a * this.style.floodOpacity };
  }

  /** Warns of an error that leaves the primitive's result transparent. */
  fail(problem: string): StepDraft {
    this.state.warn('invalid-value', `<${this.element.name}> draws nothing: ${problem}`, this.element);
    return NOTHING;
  }

  /** What is not given is taken from the inputs read so far, or else from the filter. */
  subregion(): Rect {
    const { unitBox, context } = this.scope;
    const fallback = this.#defaultSubregion();
    if (!this.element.attributes.some(isSubregionName)) return fallback;
    const read = (name: string, axis: Axis, origin = 0): number | undefined => {
      const length = readLength(this.element, name, this.style, this.state);
      if (length === undefined) return undefined;
      if (!unitBox) return inUserUnits(length, axis, context.viewport);
      return origin + inUserUnits(length, axis, UNIT_SQUARE) * (axis === 'x' ? widthOf(unitBox) : heightOf(unitBox));
    };
    return rectAt(
      read('x', 'x', unitBox?.left) ?? fallback.left,
      read('y', 'y', unitBox?.top) ?? fallback.top,
      read('width', 'x') ?? widthOf(fallback),
      read('height', 'y') ?? heightOf(fallback),
    );
  }

  #defaultSubregion(): Rect {
    const { region } = this.scope;
    let covered: Rect | undefined;
    for (const { subregion } of this.#inputsRead) {
      if (!subregion) return region;
      covered = covered && covered !== subregion ? union(covered, subregion) : subregion;
    }
    return covered && this.element.name !== 'feTile' ? covered : region;
  }
}

function isSubregionName(text: string): boolean {
  return text === 'x' || text === 'y' || text === 'width' || text === 'height';
}
