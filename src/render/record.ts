// Walks the scene once, and writes what any thread needs to draw any band of it. Groups that only hold their children
// dissolve, and shapes of one colour become runs of flat commands. Clips, layers, filters and other paints stay nodes.
import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { FillRule } from '../base/kernel-contract.js';
import { IDENTITY, isInvertible, type Matrix, minScale, multiply } from '../geometry/matrix.js';
import { inflate, overlaps, type Rect, transformRect } from '../geometry/rect.js';
import { type Commands, CommandWriter, discardCommands } from '../raster/commands.js';
import { leaveHeap, withHeap } from '../raster/heap.js';
import { verbCountOf } from '../raster/outline.js';
import { packColor } from '../raster/painter.js';
import { FILL_RULES } from '../raster/scan.js';
import { createGroup, createShape } from '../scene/build.js';
import type { Fill, Group, SceneNode, Shape, Stroke } from '../scene/nodes.js';
import type { Color } from '../scene/paint.js';
import { rewriteShapes } from '../scene/rewrite.js';
import { splitImage } from './bands.js';
import { filterReach } from './filters/reach.js';
import type { Frame } from './frame.js';
import { needsLayer } from './group.js';
import { type Mode, modeFor } from './mode.js';
import type { Quality } from './settings.js';

export interface RenderSettings extends Quality {
  readonly background?: Color;
}

/** It is plain data. */
export interface Recording {
  /** In reading order. */
  readonly bands: readonly Rect[];
  readonly steps: readonly Step[];
  readonly commands: Commands;
  /** Of the longest path, which each band has to read. */
  readonly mostVerbs: number;
  readonly settings: RenderSettings;
}

export type Step = RunStep | NodeStep | GroupStep;

/** The commands between two offsets. */
interface RunStep {
  readonly kind: 'run';
  readonly start: number;
  end: number;
}

/** A part of the scene as it is. */
interface NodeStep {
  readonly kind: 'node';
  readonly node: SceneNode;
  readonly parentMatrix: Matrix;
  readonly opacity: number;
  /** In output pixels. */
  readonly bounds: Rect;
}

/** A group with a clip, a mask or a layer. Its children are replaced by their steps. */
interface GroupStep {
  readonly kind: 'group';
  readonly group: Group;
  /** From the group's own space. */
  readonly matrix: Matrix;
  /** The group's times that of its ancestors. */
  readonly opacity: number;
  readonly hasLayer: boolean;
  readonly bounds: Rect;
  readonly steps: readonly Step[];
}

/** A recording is a second copy of the geometry. What is left of the scene at this size stays nodes. */
const MOST_BYTES = 2 ** 25;
const BYTES_PER_STEP = 256;
/** Commands take their share of the memory for layers, so under a tight limit there are fewer. */
const MOST_SHARE_OF_LAYERS = 1 / 8;

export function record(frame: Frame, settings: RenderSettings, budget: Budget): Recording {
  const root = settings.minStroke ? widenStrokes(frame.root, settings.minStroke, budget) : frame.root;
  const mode = modeFor(settings);
  const recorder = new Recorder(frame.box, mode, budget);
  const steps: Step[] = [];
  withHeap(() => recorder.addNode(steps, root, IDENTITY, 1), budget.limits, recorder);
  leaveHeap(recorder);
  const { mostVerbs, reach } = recorder;
  const bands = splitImage(frame.box, mode, mostVerbs, reach);
  return { bands, steps, commands: recorder.writer.finish(), mostVerbs, settings };
}

/** The same recording, with its commands in memory that `postMessage` does not copy. */
export function shareRecording(recording: Recording): Recording {
  const shared = (bytes: Uint8Array): Uint8Array => {
    const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
    copy.set(bytes);
    return copy;
  };
  const { commands, geometry } = recording.commands;
  return { ...recording, commands: { commands: shared(commands), geometry: shared(geometry) } };
}

/** Says that nothing will play a recording again. Copies from `shareRecording` are not affected. */
export function discardRecording({ commands }: Recording): void {
  discardCommands(commands);
}

class Recorder {
  readonly writer: CommandWriter;
  mostVerbs = 0;
  /** How far from a pixel filters read. */
  reach = 0;
  readonly #sight: Rect;
  readonly #budget: Budget;
  #bytesLeft: number;

  constructor(box: Rect, mode: Mode, budget: Budget) {
    this.writer = new CommandWriter(budget);
    this.#sight = inflate(box, mode.margin / mode.samples);
    this.#budget = budget;
    const bytes = Math.min(MOST_BYTES, budget.limits.layerBytes * MOST_SHARE_OF_LAYERS);
    this.#bytesLeft = mode.commandSampler === undefined ? 0 : bytes;
  }

  get #isFull(): boolean {
    return this.writer.bytes >= this.#bytesLeft;
  }

  addNode(steps: Step[], node: SceneNode, parentMatrix: Matrix, opacity: number): void {
    this.#budget.spend(COST.recordedNode);
    const m = multiply(parentMatrix, node.transform);
    const bounds = transformRect(m, node.bounds);
    if (!overlaps(bounds, this.#sight) || !isInvertible(m)) return;
    if (node.kind === 'group' && node.filters.length === 0 && !this.#isFull) {
      this.#addGroup(steps, node, m, opacity * node.opacity, bounds);
    } else if (node.kind !== 'shape' || this.#isFull || !this.#addShape(steps, node, m, opacity, bounds)) {
      steps.push({ kind: 'node', node, parentMatrix, opacity, bounds });
      this.#bytesLeft -= BYTES_PER_STEP;
      this.mostVerbs = Math.max(this.mostVerbs, mostVerbsIn(node));
      if (node.kind === 'group') this.reach = Math.max(this.reach, filterReach([node], parentMatrix));
    }
  }

  #addGroup(outer: Step[], group: Group, m: Matrix, opacity: number, bounds: Rect): void {
    const { children, clip, mask } = group;
    const hasLayer = needsLayer(group, opacity);
    const steps = hasLayer || clip || mask ? [] : outer;
    const inner = hasLayer ? 1 : opacity;
    let done = 0;
    for (; done < children.length && !this.#isFull; done++) this.addNode(steps, children[done], m, inner);
    if (done < children.length) this.addNode(steps, createGroup(children.slice(done)), m, inner);
    if (steps === outer) return;
    outer.push({ kind: 'group', group: { ...group, children: [] }, matrix: m, opacity, hasLayer, bounds, steps });
    this.#bytesLeft -= BYTES_PER_STEP;
  }

  /** Returns whether all of it became commands. If not, none of it did. */
  #addShape(steps: Step[], shape: Shape, m: Matrix, opacity: number, bounds: Rect): boolean {
    const { stroke, strokeFirst, crisp } = shape;
    const fill = shape.primitive.kind === 'line' ? undefined : shape.fill;
    if (crisp || !isSolid(fill) || !isSolid(stroke)) return false;
    const start = this.writer.end;
    const isAdded =
      this.#addPart(shape, strokeFirst ? stroke : fill, m, opacity, bounds) &&
      this.#addPart(shape, strokeFirst ? fill : stroke, m, opacity, bounds);
    if (!isAdded) {
      this.writer.rewind(start);
      return false;
    }
    const last = steps.at(-1);
    if (last?.kind === 'run') last.end = this.writer.end;
    else steps.push({ kind: 'run', start, end: this.writer.end });
    return true;
  }

  #addPart({ primitive }: Shape, part: Fill | Stroke | undefined, m: Matrix, opacity: number, bounds: Rect): boolean {
    if (part?.paint.kind !== 'solid') return true;
    const { r, g, b, a } = part.paint.color;
    const color = packColor(r, g, b, a * (part.opacity * opacity));
    if (color === 0) return true;
    if ('pen' in part) return this.writer.add(primitive, part.pen, FillRule.NonZero, m, color, bounds);
    return this.writer.add(primitive, undefined, FILL_RULES[part.rule], m, color, bounds);
  }
}

function isSolid(part: Fill | Stroke | undefined): boolean {
  return part === undefined || part.paint.kind === 'solid';
}

function mostVerbsIn(root: SceneNode): number {
  let most = 0;
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'shape') most = Math.max(most, verbCountOf(node.primitive));
    else if (node.kind === 'group') for (const child of node.children) pending.push(child);
  }
  return most;
}

/** Gives each stroke at least so many output pixels of width, whichever way it runs. */
function widenStrokes(root: SceneNode, pixels: number, budget: Budget): SceneNode {
  return rewriteShapes(root, budget, (shape, toOutput) => {
    const { stroke } = shape;
    const width = pixels / minScale(toOutput);
    if (!stroke || stroke.pen.width >= width || width === Infinity) return shape;
    return createShape(shape.primitive, { ...shape, stroke: { ...stroke, pen: { ...stroke.pen, width } } });
  });
}
