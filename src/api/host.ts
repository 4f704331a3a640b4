// All that the library asks of the platform. `node/` and `web/` are one host each.
import type { RgbaImage } from '../base/image.js';
import type { Limits } from '../base/limits.js';
import type { Resource, ResourceFailure } from '../base/resources.js';
import type { Frame } from '../render/frame.js';
import type { RenderSettings } from '../render/render.js';
import type { FontSource } from '../text/fonts/source.js';
import type { Input as Content } from '../xml/read.js';
import type { DrawControl } from './control.js';
import type { Encoding } from './formats.js';
import type { FontOptions } from './options/fonts.js';
import type { ResourceOptions } from './options/links.js';

/** `Uint8Array<ArrayBuffer>`, which `Response` and `Blob` ask for, spelt so that TypeScript before 5.7 reads it too. */
export type Bytes = ReturnType<Uint8Array['slice']>;

/** A document's content, and the file that it came from. */
export interface Source {
  readonly content: Content;
  readonly path?: string;
  /** Where its relative links start, unless `baseDir` says otherwise. */
  readonly folder?: string;
}

export type LinkedFile = Omit<Resource, 'resources'>;

/** `admit` is told a file's size before it is read, and throws to refuse it. A file's key is its path. */
export type LinkReader = (
  href: string,
  options: ResourceOptions,
  admit: (bytes: number) => void,
) => Promise<LinkedFile | ResourceFailure>;

/** Compresses pieces as one stream in the zlib format, and asks for more only as its own output is taken. */
export type Deflate = (pieces: AsyncIterable<Bytes>) => AsyncIterable<Uint8Array>;

export interface EncoderSettings extends Encoding {
  /** The number of greys that the image was reduced to. */
  readonly levels?: number;
  /** Asks for a PNG with alpha even if it is opaque, as Windows does of one in an icon. */
  readonly keepsAlpha?: boolean;
}

/** The frames of an animated file. */
export interface Film {
  readonly width: number;
  readonly height: number;
  /** Straight RGBA, one frame after another. */
  readonly data: Uint8Array;
  /** The milliseconds for which each frame shows. */
  readonly delays: readonly number[];
  /** How often it plays. 0 is for ever. */
  readonly loop: number;
}

/** `File` is the class that encoded files come in. */
export interface Host<File extends Bytes = Bytes> {
  /** Opens a document that was named by a URL, or throws. */
  readDocument(url: URL, limits: Limits): Source;
  /** Follows a link for which the caller's `resolve` had nothing. */
  readonly readLink: LinkReader;
  /** @internal Its type names `WebAssembly`, which a program without the DOM's types does not know. */
  fonts(options?: FontOptions): FontSource;
  /** Draws a frame, on whatever threads the host has. `image` must be transparent. */
  draw(frame: Frame, settings: RenderSettings, control: DrawControl, image?: RgbaImage): Promise<RgbaImage>;
  encode(image: RgbaImage, settings: EncoderSettings): Promise<File>;
  /** Both at once, where the host can do that faster than one after the other. */
  readonly drawFile?: (
    frame: Frame,
    settings: RenderSettings,
    control: DrawControl,
    encoding: Encoding,
  ) => Promise<File>;
  /** Absent where there is no encoder for GIF and WebP. */
  readonly encodeFilm?: (film: Film, encoding: Encoding) => Promise<File>;
  /** The same bytes, in the class of encoded files. */
  fileOf(bytes: Uint8Array): File;
  /** For a PNG that is written as it is drawn. */
  deflate(level: number): Promise<Deflate>;
  /** Joins the pieces of a file. */
  join(pieces: readonly Bytes[]): File;
  /** Gives the event loop a turn. */
  pause(): Promise<void>;
}
