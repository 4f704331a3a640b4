// What passes between scanvert and the process in which another renderer runs.
import type { RgbaImage } from '../../base/image.js';
import type { FontFile } from '../../text/fonts/sfnt.js';

export const RENDERERS = ['librsvg', 'chromium', 'resvg'] as const;
export type RendererName = (typeof RENDERERS)[number];

/** A document that has been made ready for another renderer. It links to no file. */
export interface Handover {
  readonly markup: string;
  /** Of the image to make, in pixels. */
  readonly width: number;
  readonly height: number;
  /** Where its animations are stopped, in seconds. Undefined to draw it without them. */
  readonly time: number | undefined;
}

export interface FontSet {
  /** Those that are not installed: the caller's, and those that come with scanvert. */
  readonly files: readonly FontFile[];
  readonly systemFolders: readonly string[];
  /** Equal for two sets of the same fonts. */
  readonly key: string;
}

export interface DrawRequest extends Handover {
  /** Of the document's file, without a folder or an extension. */
  readonly name: string;
  readonly fonts: FontSet;
}

/** What a process is started with, and keeps for all its documents. */
export interface Setup {
  readonly renderer: RendererName;
  readonly languages: readonly string[];
  readonly colorScheme: 'light' | 'dark';
  /** Where the renderer is to look for fonts. */
  readonly fontFolders: readonly string[];
}

export type Reply = { readonly image: RgbaImage } | { readonly problem: string };

export type Start = (setup: Setup) => Promise<Renderer>;

export interface Renderer {
  draw(handover: Handover): Promise<RgbaImage>;
  close?(): Promise<void>;
}
