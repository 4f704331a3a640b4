import { COST } from '../../base/costs.js';
import { Dither, MOST_RAMP_STEPS, Shader, Spread, Stop } from '../../base/kernel-contract.js';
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
import type { RenderContext } from '../canvas.js';
import type { Mode } from '../mode.js';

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
const CHANNELS = ['r', 'g', 'b', 'a'] as const;

/** Error diffusion cannot be the same in every band and region, so a pattern that is as even stands in for it. */
const DITHERS: Readonly<Record<Mode['dither'], Dither>> = {
  none: Dither.None,
  ordered: Dither.Ordered,
  noise: Dither.Noise,
  'floyd-steinberg': Dither.Even,
};

/** `m` maps the shape's space to device space. */
export function withGradientBrush(
  gradient: Gradient,
  { budget, mode }: RenderContext,
  m: Matrix,
  opacity: number,
  paint: (brush: Brush) => void,
): void {
  const toDevice = compose(m, gradient.transform, frameOf(gradient));
  const toShader = invert(toDevice);
  if (!toShader) return;
  const length = lengthOf(gradient, toDevice, toShader);
  // A multiple of 20 has a step's edge at every 5%, where hard stops tend to be.
  const steps = Math.min(Math.ceil(Math.max(length * STEPS_PER_PIXEL, FEWEST_STEPS) / 20) * 20, MOST_RAMP_STEPS);
  const stops = gradient.linearLight ? inLinearLight(gradient.stops) : gradient.stops;
  const isExact =
    mode.dither !== 'none' || (length > steps * mode.samples && wouldShowSteps(stops, gradient.spread, steps));
  budget.spend((isExact ? 0 : steps * COST.gradientStep) + stops.length * COST.gradientStop);
  const address = uploadStops(stops, opacity);
  kernels.setGradient(steps, SPREADS[gradient.spread]);
  const brush = shaderBrush(selectShape(gradient), toShader, 1);
  if (isExact) {
    kernels.setExactGradient(address, stops.length, DITHERS[mode.dither], mode.samples);
    kernels.shadeFromStops();
    paint(() => (brush() * COST.exactGradientPixel) / COST.linearGradientPixel);
  } else {
    kernels.fillRamp(address, stops.length);
    paint(brush);
  }
  release(address);
}

/** Whether a channel changes by more than a level within one of so many steps. */
function wouldShowSteps(stops: readonly GradientStop[], spread: Gradient['spread'], steps: number): boolean {
  return stops.some(({ color, offset }, i) => {
    const before = stops[i - 1] ?? { color: spread === 'repeat' ? stops[stops.length - 1].color : color, offset };
    const change = Math.max(...CHANNELS.map((channel) => Math.abs(color[channel] - before.color[channel])));
    return change * 255 > Math.max((offset - before.offset) * steps, 1);
  });
}

function selectShape(gradient: Gradient): Shader {
  if (gradient.kind === 'linear') return Shader.Linear;
  if (gradient.kind === 'angular') {
    kernels.setAngles(gradient.start, gradient.end);
    return Shader.Angular;
  }
  const unit = radialUnit(gradient);
  const focalDistance = Math.hypot(gradient.cx - gradient.fx, gradient.cy - gradient.fy);
  kernels.setCircles(gradient.fr / unit, gradient.r / unit, focalDistance / unit);
  return focalDistance === 0 ? Shader.Radial : Shader.Conical;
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

function uploadStops(stops: readonly GradientStop[], opacity: number): number {
  const address = allocate(stops.length * Stop.Size * 4);
  const { f32, f64 } = heap;
  let at = address / 4;
  for (const { color, offset } of stops) {
    f32[at + Stop.Red] = color.r;
    f32[at + Stop.Green] = color.g;
    f32[at + Stop.Blue] = color.b;
    f32[at + Stop.Alpha] = color.a * opacity;
    f64[(at + Stop.Offset) / 2] = offset;
    at += Stop.Size;
  }
  return address;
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
