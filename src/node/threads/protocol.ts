import type { MessagePort } from 'node:worker_threads';
import type { ErrorCode } from '../../base/errors.js';
import type { Limits } from '../../base/limits.js';
import type { Rect } from '../../geometry/rect.js';
import type { Frame } from '../../render/frame.js';
import type { Band, RenderSettings } from '../../render/render.js';

export interface Assignment {
  readonly frame: Frame;
  readonly settings: RenderSettings;
  readonly limits: Limits;
  readonly deadline: number | undefined;
  readonly queue: BandQueue;
  /** A band that was claimed for this worker before it started. */
  readonly firstBand: Rect | undefined;
  readonly reports: MessagePort;
}

export type Report = Band | { readonly code: ErrorCode; readonly message: string };

/** All threads take their next band from one counter in shared memory. */
export interface BandQueue {
  readonly bands: readonly Rect[];
  readonly claimed: Int32Array;
}

export function claimBand({ bands, claimed }: BandQueue): Rect | undefined {
  return bands[Atomics.add(claimed, 0, 1)];
}
