// Sets up the kernels' painter. What is set lasts until it is set again, so draw nothing else in between.
import { COST } from '../base/costs.js';
import { Blend, Shader } from '../base/kernel-contract.js';
import { IDENTITY, type Matrix, multiply, scaling, translation } from '../geometry/matrix.js';
import { kernels } from './heap.js';
import { addressOf, type Surface } from './surface.js';

/** The work of one pixel. */
const SHADER_WORK: Readonly<Record<Shader, number>> = {
  [Shader.Layer]: COST.layerPixel,
  [Shader.Nearest]: COST.nearestPixel,
  [Shader.Bilinear]: COST.bilinearPixel,
  [Shader.Bicubic]: COST.bicubicPixel,
  [Shader.Linear]: COST.linearGradientPixel,
  [Shader.Radial]: COST.radialGradientPixel,
  [Shader.Conical]: COST.conicalGradientPixel,
  [Shader.Angular]: COST.conicalGradientPixel,
};

const INTERPOLATIONS = { nearest: Shader.Nearest, bilinear: Shader.Bilinear, bicubic: Shader.Bicubic } as const;

export type Interpolation = keyof typeof INTERPOLATIONS;

/** Paints the coverage that the kernels hold, and returns the work that it took. */
export type Brush = () => number;

/** Chooses where brushes paint, and the one-channel surface, if any, that they paint through. */
export function aimAt(surface: Surface, clip: Surface | undefined): void {
  kernels.setTarget(
    addressOf(surface, 0, 0),
    surface.width * surface.channels,
    clip ? addressOf(clip, 0, 0) : 0,
    clip?.width ?? 0,
  );
  kernels.setFragments(
    surface.fragments ?? 0,
    surface.address,
    clip?.fragments ?? 0,
    clip?.address ?? 0,
    COST.fragment,
  );
}

/** A premultiplied pixel from straight channels between 0 and 1. */
export function packColor(red: number, green: number, blue: number, alpha: number): number {
  const scale = alpha * 255;
  return (red * scale + 0.5) | ((green * scale + 0.5) << 8) | ((blue * scale + 0.5) << 16) | ((scale + 0.5) << 24) | 0;
}

export function workPerPixelOf(pixel: number): number {
  return pixel >> 24 === -1 ? COST.opaquePixel : COST.translucentPixel;
}

export function colorBrush(pixel: number): Brush {
  const workPerPixel = workPerPixelOf(pixel);
  return () => kernels.paintColor(pixel) * workPerPixel;
}

/** For a one-channel target, which gets the coverage itself. */
export const MASK_BRUSH: Brush = () => kernels.paintMask();

/** `toShader` maps device space to the shader's own. */
export function shaderBrush(shader: Shader, toShader: Matrix, opacity: number, blendMode = Blend.Normal): Brush {
  const workPerPixel = SHADER_WORK[shader] + (blendMode === Blend.Normal ? 0 : COST.blendedPixel);
  const alpha = Math.round(opacity * 255);
  kernels.setShader(shader, toShader.a, toShader.b, toShader.c, toShader.d, toShader.e, toShader.f);
  return () => kernels.paintShaded(alpha, blendMode) * workPerPixel;
}

/** Paints a surface where it lies. Spans must stay inside its box. */
export function layerBrush(layer: Surface, opacity: number, blendMode: Blend): Brush {
  return shaderBrush(Shader.Layer, selectImage(layer, IDENTITY, false), opacity, blendMode);
}

export interface ImageSampling {
  /** From device space to the space that the surface's box is in. */
  readonly toImage: Matrix;
  readonly interpolation: Interpolation;
  readonly repeats: boolean;
  /** Device pixels along one side of a square that takes one sample of the image. */
  readonly grain: number;
}

export function imageBrush(image: Surface, sampling: ImageSampling, opacity: number): Brush {
  const { toImage, interpolation, repeats, grain } = sampling;
  const shader = isWholePixelShift(multiply(toImage, scaling(grain))) ? Shader.Nearest : INTERPOLATIONS[interpolation];
  const brush = shaderBrush(shader, selectImage(image, toImage, repeats), opacity);
  kernels.setGrain(grain);
  return brush;
}

/** Whether a transform takes pixels onto pixels, to within a hundredth of one anywhere on a large canvas. */
export function isWholePixelShift({ a, b, c, d, e, f }: Matrix): boolean {
  const distortion = Math.abs(a - 1) + Math.abs(b) + Math.abs(c) + Math.abs(d - 1);
  return distortion < 1e-7 && Math.abs(e - Math.round(e)) + Math.abs(f - Math.round(f)) < 1e-3;
}

function selectImage(
  { address, width, height, box, fragments = 0 }: Surface,
  toImage: Matrix,
  repeats: boolean,
): Matrix {
  kernels.setImage(address, width, height, repeats, fragments);
  return multiply(translation(-box.left, -box.top), toImage);
}
