// Draws the bands of a recording. A band stays in the processor's cache from its clearing to its copying out,
// and its pixels depend on nothing but the recording, so any thread can draw any band.
import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { MOST_DENSE_SIDE } from '../base/kernel-contract.js';
import { IDENTITY } from '../geometry/matrix.js';
import { inflate, overlaps, type Rect } from '../geometry/rect.js';
import { playCommands, type UploadedCommands, uploadCommands } from '../raster/commands.js';
import { heap, holdsHeap, kernels, leaveHeap, withHeap } from '../raster/heap.js';
import { OutlineCache } from '../raster/outline-cache.js';
import { packColor } from '../raster/painter.js';
import { partsOf } from '../raster/scan.js';
import { releaseSurface, type Surface } from '../raster/surface.js';
import { TRANSPARENT } from '../scene/paint.js';
import { aimAtCanvas, type Canvas, canvasOn, createLayer, type RenderContext } from './canvas.js';
import { drawInGroup } from './group.js';
import { modeFor } from './mode.js';
import { drawNode } from './node.js';
import { drawOffscreen } from './offscreen.js';
import type { Recording, Step } from './record.js';
import { TextureCache } from './texture-cache.js';

/** A finished band. */
export interface Band {
  readonly box: Rect;
  /** Straight RGBA. It is only lent. */
  readonly bytes: Uint8Array;
  /** Starts and ends of the runs of `bytes` outside which all is transparent. */
  readonly painted: readonly number[];
}

/** Half a page of memory. A page of the output that is never written costs nothing, and one that is costs much. */
const PIXELS_PER_RUN = 512;

/** It keeps its commands, outlines and textures in the heap from band to band, unless another player comes between. */
export class Player {
  readonly #recording: Recording;
  readonly #budget: Budget;
  #kept: { readonly context: RenderContext; readonly commands: UploadedCommands } | undefined;

  constructor(recording: Recording, budget: Budget) {
    this.#recording = recording;
    this.#budget = budget;
  }

  /** The bytes are lent: use or copy them before the next draw of any player, and before any `await`. */
  draw(index: number): Band {
    if (!holdsHeap(this)) this.#kept = undefined;
    return withHeap(() => this.#drawBand(this.#recording.bands[index]), this.#budget.limits, this);
  }

  close(): void {
    leaveHeap(this);
  }

  #drawBand(box: Rect): Band {
    const { steps, settings, mostVerbs } = this.#recording;
    this.#kept ??= {
      context: {
        mode: modeFor(settings),
        budget: this.#budget,
        mostVerbs,
        textures: new TextureCache(),
        outlines: new OutlineCache(),
        draw: drawNode,
      },
      commands: uploadCommands(this.#recording.commands),
    };
    const { context, commands } = this.#kept;
    const { r, g, b, a } = settings.background ?? TRANSPARENT;
    const background = packColor(r, g, b, a);
    let surface: Surface;
    if (context.mode.samples > 1) {
      // On a finer grid nothing is recorded, and the one step is the root.
      const nodes = steps.flatMap((step) => (step.kind === 'node' ? step.node : []));
      surface = drawOffscreen(context, nodes, IDENTITY, box, background);
    } else {
      surface = createLayer(context, box, background);
      playSteps(canvasOn(context, surface), steps, commands);
    }
    releaseSurface(surface);
    return straighten(surface);
  }
}

function playSteps(canvas: Canvas, steps: readonly Step[], commands: UploadedCommands): void {
  const { context, window, scissor } = canvas;
  const { mode, budget } = context;
  const sight = inflate(window, mode.margin);
  budget.spend(steps.length * COST.groupChild);
  for (const step of steps) {
    if (step.kind === 'run') {
      if (mode.commandSampler === undefined) continue;
      aimAtCanvas(canvas);
      for (const part of partsOf({ window, scissor, budget }, MOST_DENSE_SIDE, MOST_DENSE_SIDE)) {
        playCommands(commands, step.start, step.end, mode.commandSampler, part);
      }
    } else if (!overlaps(step.bounds, sight)) {
      budget.spend(COST.seenNode);
    } else if (step.kind === 'node') {
      drawNode(canvas, step.node, step.parentMatrix, step.opacity);
    } else {
      budget.spend(COST.drawnNode);
      drawInGroup(canvas, step.group, step.matrix, step.opacity, step.hasLayer, (inner) =>
        playSteps(inner, step.steps, commands),
      );
    }
  }
}

function straighten({ address, box, width, height }: Surface): Band {
  const count = width * height;
  const painted: number[] = [];
  for (let start = 0; start < count; start += PIXELS_PER_RUN) {
    const end = Math.min(start + PIXELS_PER_RUN, count);
    if (!kernels.unpremultiplyPixels(address + start * 4, end - start)) continue;
    if (painted.length > 0 && painted[painted.length - 1] === start * 4) painted[painted.length - 1] = end * 4;
    else painted.push(start * 4, end * 4);
  }
  return { box, bytes: heap.u8.subarray(address, address + count * 4), painted };
}
