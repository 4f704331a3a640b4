// Plays the painting steps of a colour glyph into scene nodes, in ems with y down.
import { type Matrix, multiply, scaling } from '../../geometry/matrix.js';
import { transformPath } from '../../geometry/path.js';
import { type Primitive, rectPrimitive, toPath } from '../../geometry/primitive.js';
import { rect } from '../../geometry/rect.js';
import { createGroup, createShape, OPAQUE_FILL } from '../../scene/build.js';
import type { Paint, SceneNode } from '../../scene/nodes.js';
import type { Font } from '../font.js';
import type { PaintStep } from '../harfbuzz/paint.js';
import type { TextMeter } from '../meter.js';
import { composite, SOURCE_OVER } from './composite.js';
import { linearPaint, radialPaint, sweepPaint } from './gradients.js';

const GRADIENTS = { linear: linearPaint, radial: radialPaint, sweep: sweepPaint };

/** An open clip or group. */
interface Level {
  /** The innermost clip. A paint has no shape of its own, and fills this. */
  readonly area: Primitive;
  nodes: SceneNode[];
  /** Whether any of the nodes may reach outside `area`. */
  overflows: boolean;
}

const WHOLE_GLYPH = rectPrimitive(rect(-8, -8, 8, 8));

export class Painter {
  readonly #font: Font;
  readonly #meter: TextMeter;
  readonly #fromEms: Matrix;
  readonly #transforms: Matrix[];
  readonly #levels: Level[] = [{ area: WHOLE_GLYPH, nodes: [], overflows: false }];

  /** `unit` is the size of a font unit in ems. */
  constructor(font: Font, unit: number, meter: TextMeter) {
    this.#font = font;
    this.#meter = meter;
    this.#transforms = [scaling(unit, -unit)];
    this.#fromEms = scaling(1 / unit, -1 / unit);
  }

  play(steps: readonly PaintStep[]): readonly SceneNode[] {
    for (const step of steps) this.#take(step);
    return this.#levels[0].nodes;
  }

  get #transform(): Matrix {
    return this.#transforms[this.#transforms.length - 1];
  }

  get #level(): Level {
    return this.#levels[this.#levels.length - 1];
  }

  #take(step: PaintStep): unknown {
    switch (step.kind) {
      case 'push-transform':
        return this.#transforms.push(multiply(this.#transform, step.transform));
      case 'pop-transform':
        return this.#transforms.length > 1 && this.#transforms.pop();
      case 'push-clip-glyph':
        return this.#pushClip(
          { kind: 'path', path: this.#font.outline(step.glyph) },
          multiply(this.#transform, this.#fromEms),
        );
      case 'push-clip-box':
        return this.#pushClip(rectPrimitive(step.box), this.#transform);
      case 'push-group':
        return this.#levels.push({ area: this.#level.area, nodes: [], overflows: false });
      case 'pop-clip':
        return this.#popClip();
      case 'pop-group':
        return this.#popGroup(step.mode);
      case 'color':
        return this.#fill({ kind: 'solid', color: step.color });
      case 'gradient':
        return this.#fillWithGradient(step);
    }
  }

  #pushClip(clip: Primitive, transform: Matrix): void {
    const path = toPath(clip);
    this.#meter.countOutline(path);
    this.#levels.push({ area: { kind: 'path', path: transformPath(transform, path) }, nodes: [], overflows: false });
  }

  #popClip(): void {
    const { area, nodes, overflows } = this.#pop();
    this.#add(overflows ? [createGroup(nodes, { clip: createShape(area, { fill: OPAQUE_FILL }) })] : nodes);
  }

  #popGroup(mode: number): void {
    const { nodes } = this.#pop();
    const result = mode === SOURCE_OVER ? undefined : composite(mode, nodes, this.#level.nodes);
    if (result) this.#level.nodes = [];
    else if (mode !== SOURCE_OVER) this.#font.warn('has a colour glyph with a compositing mode that is not supported');
    this.#meter.countGlyphs(result?.length ?? 0);
    this.#add(result ?? nodes);
  }

  #pop(): Level {
    return this.#levels.length > 1 ? (this.#levels.pop() as Level) : { ...this.#level, nodes: [] };
  }

  #add(nodes: readonly SceneNode[]): void {
    for (const node of nodes) this.#level.nodes.push(node);
    this.#level.overflows = true;
  }

  #fill(paint: Paint | undefined): void {
    this.#meter.countGlyphs(1);
    if (paint) this.#level.nodes.push(createShape(this.#level.area, { fill: { ...OPAQUE_FILL, paint } }));
  }

  #fillWithGradient({ shape, line, numbers }: PaintStep & { kind: 'gradient' }): void {
    this.#fill(GRADIENTS[shape](line, numbers, this.#transform));
  }
}
