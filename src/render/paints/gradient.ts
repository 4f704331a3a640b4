import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { MOST_RAMP_STEPS, Shader, Spread, Stop } from '../../base/kernel-contract.js';
import { compose, IDENTITY, invert, type Matrix, matrix, maxScale } from '../../geometry/matrix.js';
import { allocate, heap, kernels, release } from '../../raster/heap.js';
import { type Brush, shaderBrush } from '../../raster/painter.js';
import {
  type AngularGradient,
  type GradientStop,
  type LinearGradient,
  linearToSrgb,
  type RadialGradient,
  srgbToLinear,
} from '../../scene/paint.js';

type Gradient = LinearGradient | RadialGradient | AngularGradient;

const SPREADS: Readonly<Record<Gradient['spread'], Spread>> = {
  pad: Spread.Pad,
  repeat: Spread.Repeat,
  reflect: Spread.Reflect,
};

/** Steps of the colour table for each device pixel of a gradient's length, which puts a hard stop within 1/8 pixel. */
const STEPS_PER_PIXEL = 4;
const FEWEST_STEPS = 64;
/** An angular gradient has no length of its own. This gives it steps that meet at every whole degree. */
const PIXELS_PER_TURN = 3600;
/** Straight pieces that stand for one interval mixed in linear light. */
const LINEAR_LIGHT_PIECES = 32;

/** `m` maps the shape's space to device space. */
export function gradientBrush(gradient: Gradient, m: Matrix, opacity: number, budget: Budget): Brush | undefined {
  const toDevice = compose(m, gradient.transform, frameOf(gradient));
  const toShader = invert(toDevice);
  if (!toShader) return undefined;
  const length = lengthOf(gradient, toDevice, toShader);
  // A multiple of 20 has a step's edge at every 5%, where hard stops tend to be.
  const steps = Math.min(Math.ceil(Math.max(length * STEPS_PER_PIXEL, FEWEST_STEPS) / 20) * 20, MOST_RAMP_STEPS);
  const stops = gradient.linearLight ? inLinearLight(gradient.stops) : gradient.stops;
  budget.spend(steps * COST.gradientStep + stops.length * COST.gradientStop);
  kernels.setGradient(steps, SPREADS[gradient.spread]);
  fillRamp(stops, opacity);
  if (gradient.kind === 'linear') return shaderBrush(Shader.Linear, toShader, 1);
  if (gradient.kind === 'angular') {
    kernels.setAngles(gradient.start, gradient.end);
    return shaderBrush(Shader.Angular, toShader, 1);
  }

  const unit = radialUnit(gradient);
  const focalDistance = Math.hypot(gradient.cx - gradient.fx, gradient.cy - gradient.fy);
  kernels.setCircles(gradient.fr / unit, gradient.r / unit, focalDistance / unit);
  return shaderBrush(focalDistance === 0 ? Shader.Radial : Shader.Conical, toShader, 1);
}

function frameOf(gradient: Gradient): Matrix {
  if (gradient.kind === 'angular') return IDENTITY;
  return gradient.kind === 'linear' ? linearFrame(gradient) : radialFrame(gradient);
}

/** In device pixels. */
function lengthOf(gradient: Gradient, toDevice: Matrix, toShader: Matrix): number {
  if (gradient.kind === 'angular') return Math.abs(gradient.end - gradient.start) * PIXELS_PER_TURN;
  return gradient.kind === 'linear' ? 1 / Math.hypot(toShader.a, toShader.c) : maxScale(toDevice);
}

/** The space in which the gradient runs from x = 0 to x = 1. */
function linearFrame({ x1, y1, x2, y2 }: LinearGradient): Matrix {
  return matrix(x2 - x1, y2 - y1, y1 - y2, x2 - x1, x1, y1);
}

/** The space with the focal point at the origin and the centre on the x axis, in which no size is more than 1. */
function radialFrame(gradient: RadialGradient): Matrix {
  const angle = Math.atan2(gradient.cy - gradient.fy, gradient.cx - gradient.fx);
  const cos = Math.cos(angle) * radialUnit(gradient);
  const sin = Math.sin(angle) * radialUnit(gradient);
  return matrix(cos, sin, -sin, cos, gradient.fx, gradient.fy);
}

function radialUnit({ cx, cy, r, fx, fy, fr }: RadialGradient): number {
  return Math.max(r, fr, Math.hypot(cx - fx, cy - fy));
}

function fillRamp(stops: readonly GradientStop[], opacity: number): void {
  const address = allocate(stops.length * Stop.Size * 4);
  const { f32 } = heap;
  let at = address / 4;
  for (const { color, offset } of stops) {
    f32[at + Stop.Red] = color.r;
    f32[at + Stop.Green] = color.g;
    f32[at + Stop.Blue] = color.b;
    f32[at + Stop.Alpha] = color.a * opacity;
    f32[at + Stop.Offset] = offset;
    at += Stop.Size;
  }
  kernels.fillRamp(address, stops.length);
  release(address);
}

function inLinearLight(stops: readonly GradientStop[]): GradientStop[] {
  const pieces = [stops[0]];
  for (let i = 1; i < stops.length; i++) {
    const [from, to] = [stops[i - 1], stops[i]];
    const count = Math.max(Math.min(Math.ceil((to.offset - from.offset) * 256), LINEAR_LIGHT_PIECES), 1);
    for (let piece = 1; piece <= count; piece++) {
      const mix = (a: number, b: number): number => a + ((b - a) * piece) / count;
      const [r, g, b] = (['r', 'g', 'b'] as const).map((channel) =>
        linearToSrgb(mix(srgbToLinear(from.color[channel]), srgbToLinear(to.color[channel]))),
      );
      pieces.push({ offset: mix(from.offset, to.offset), color: { r, g, b, a: mix(from.color.a, to.color.a) } });
    }
  }
  return pieces;
}
