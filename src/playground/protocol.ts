// What the page asks of its worker, and the answers.
import type { Antialias, RenderResult, Warning } from '../web/index.js';

export const MODES: Readonly<Record<Antialias, string>> = {
  area: 'The exact share of each pixel that a shape covers.',
  supersample: 'Exact areas, and samples where edges meet: no seams.',
  'gupta-sproull': 'Weighted by a cone. Lines keep their weight at any slope.',
  none: 'All or nothing, by the centre of the pixel.',
};

export interface DrawRequest {
  readonly source: string | ArrayBuffer;
  readonly width?: number;
  readonly id?: string;
  readonly time?: number;
  readonly linearLight: boolean;
}

/** Fonts are sent once, and hold for the questions that follow. */
export type Question =
  | { readonly draw: DrawRequest }
  | { readonly save: DrawRequest; readonly mode: Antialias }
  | { readonly fonts: readonly Uint8Array[] };

export interface Picture {
  readonly mode: Antialias;
  readonly image: RenderResult;
  readonly milliseconds: number;
}

export interface Drawn {
  readonly pictures: readonly Picture[];
  readonly warnings: readonly Warning[];
  /** Seconds of animation. */
  readonly duration: number;
}

export interface Failure {
  readonly code: string;
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

export type Answer =
  { readonly drawn: Drawn } | { readonly png: Blob } | { readonly failure: Failure } | { readonly done: true };
