// All that the library asks of the platform. `node/` and `web/` are one host each.
import type { Budget } from '../base/budget.js';
import type { Limits } from '../base/limits.js';
import type { Resource, ResourceFailure } from '../base/resources.js';
import type { Encoders } from '../encode/sink.js';
import type { Band } from '../render/play.js';
import type { Recording } from '../render/record.js';
import type { Take } from '../render/stream.js';
import type { FontSource } from '../text/fonts/source.js';
import type { Input as Content } from '../xml/read.js';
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

export interface PlayControl {
  /** The most threads to draw on, this one included. */
  readonly threads?: number;
  readonly signal?: AbortSignal;
  /** On the clock of `Date.now()`. */
  readonly deadline?: number;
  /** Throws once either of the last two has stopped the work. */
  readonly interrupt: () => void;
}

/** `File` is the class that encoded files come in. */
export interface Host<File extends Bytes = Bytes> {
  /** Opens a document that was named by a URL, or throws. */
  readDocument(url: URL, limits: Limits): Source;
  /** Follows a link for which the caller's `resolve` had nothing. */
  readonly readLink: LinkReader;
  /** @internal Its type names `WebAssembly`, which a program without the DOM's types does not know. */
  fonts(options?: FontOptions): FontSource;
  /** @internal Draws the bands of a recording on whatever threads the host has, and gives them in order. */
  play(recording: Recording, budget: Budget, take: Take<Band>, control: PlayControl): Promise<void>;
  /** @internal */
  readonly encoders: Encoders;
  /** The same memory, in the class of encoded files. */
  fileOf(bytes: Uint8Array): File;
  /** Gives the event loop a turn, if the signal needs one to fire. */
  pause(signal: AbortSignal): Promise<void> | undefined;
}
