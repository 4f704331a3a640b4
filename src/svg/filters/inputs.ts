// What the names in `in` and `in2` stand for.
import { quote } from '../../base/errors.js';
import { rectPrimitive } from '../../geometry/primitive.js';
import type { Rect } from '../../geometry/rect.js';
import { createShape, OPAQUE_FILL } from '../../scene/build.js';
import type { XmlElement } from '../../xml/tree.js';
import type { FilteredElement } from '../document/element-context.js';
import { paintOf } from '../paint/painting.js';
import { backgroundOf } from './background.js';
import { type Graph, imageDraft, SOURCE, type StepDraft } from './graph.js';

export interface Input {
  readonly place: number;
  /** As the primitive gave it: not cut to the filter's region. A standard input has none. */
  readonly subregion: Rect | undefined;
}

export class Inputs {
  readonly #graph: Graph;
  readonly #region: Rect;
  readonly #filtered: FilteredElement;
  readonly #standard = new Map<string, Input>();
  readonly #results = new Map<string, Input>();
  #previous: Input = { place: SOURCE, subregion: undefined };

  constructor(graph: Graph, region: Rect, filtered: FilteredElement) {
    this.#graph = graph;
    this.#region = region;
    this.#filtered = filtered;
    this.#standard.set('SourceGraphic', this.#previous);
  }

  addResult(name: string | undefined, result: Input): void {
    this.#previous = result;
    if (name) this.#results.set(name, result);
  }

  /** Without a name, or with one that nothing has, the input is the previous result. */
  find(name: string | undefined, referrer: XmlElement): Input {
    if (!name) return this.#previous;
    const input = this.#standard.get(name) ?? this.#addStandard(name, referrer) ?? this.#results.get(name);
    if (input) return input;
    const message = `<${referrer.name}> reads ${quote(name)}, but no earlier primitive has that result`;
    this.#filtered.context.state.warn('broken-reference', message, referrer);
    return this.#previous;
  }

  #addStandard(name: string, referrer: XmlElement): Input | undefined {
    const draft = this.#standardDraft(name, referrer);
    if (!draft) return undefined;
    const input = { place: this.#graph.add(draft, this.#region), subregion: undefined };
    this.#standard.set(name, input);
    return input;
  }

  #standardDraft(name: string, referrer: XmlElement): StepDraft | undefined {
    switch (name) {
      case 'SourceAlpha':
        return { operation: { kind: 'alpha' }, inputs: [SOURCE] };
      case 'BackgroundImage':
        return imageDraft(backgroundOf(this.#filtered));
      case 'BackgroundAlpha':
        return { operation: { kind: 'alpha' }, inputs: [this.find('BackgroundImage', referrer).place] };
      case 'FillPaint':
        return this.#painted('fill');
      case 'StrokePaint':
        return this.#painted('stroke');
      default:
        return undefined;
    }
  }

  #painted(property: 'fill' | 'stroke'): StepDraft {
    const { element, style, context, box } = this.#filtered;
    const paint = paintOf(style[property], element, style, context, box);
    const fill = paint && { ...OPAQUE_FILL, paint, opacity: style[`${property}Opacity`] };
    return imageDraft(fill && createShape(rectPrimitive(this.#region), { fill, crisp: true }));
  }
}
