// A sink takes the rows of an image as they are drawn, and gives a file.
import type { ImageStream } from '../render/stream.js';
import type { Encoding } from './formats.js';

export type Sink = (image: ImageStream, settings: SinkSettings, encoders: Encoders) => Promise<Uint8Array>;

export interface SinkSettings extends Encoding {
  /** Asks for a PNG with alpha even if it is opaque, as Windows does of one in an icon. */
  readonly keepsAlpha?: boolean;
  /** Throws once the work is to stop. Absent if nothing can stop it. */
  readonly interrupt?: () => void;
  /** Told of the rows of a poster. */
  readonly onProgress?: (done: number, total: number) => void;
  /** Where a poster's file can go piece by piece. What goes there is left out of the sink's result. */
  readonly openSpool?: () => Promise<{ write(piece: Uint8Array): void } | undefined>;
}

/** What the platform lends to the sinks. Each is loaded on first use. */
export interface Encoders {
  zlib(): Promise<Zlib>;
  /** Rejects, with the reason, where there is no sharp. */
  sharp(): Promise<RunSharp>;
}

export interface Zlib {
  /** Begins a stream in the zlib format. */
  openDeflate(level: number): Deflate;
  /** Goes on from the CRC of what came before. Node has one from 20.15 on. */
  readonly crc32?: (bytes: Uint8Array, before?: number) => number;
}

/** Takes the next piece of a stream, which is lent until the next bytes of the result have come. */
export type Deflate = (piece: Uint8Array, isLast: boolean) => Promise<Uint8Array[]>;

/** A pipeline of sharp's as plain data, so that another process can run it. */
export interface SharpPipeline {
  readonly raw: { readonly width: number; readonly height: number; readonly channels: 4; readonly pageHeight?: number };
  readonly steps: readonly SharpStep[];
}

export type SharpStep = readonly [method: string, argument?: unknown];

/** With `interrupt`, the encoder runs where it can be stopped, which costs a copy of the pixels. */
export type RunSharp = (pixels: Uint8Array, pipeline: SharpPipeline, interrupt?: () => void) => Promise<Uint8Array>;
