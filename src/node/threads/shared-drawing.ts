// One image, drawn by this thread and by workers that join when they are worth their start-up. Bands are the same
// whoever draws them, so the pixels are too.
//
// A signal can fire only while this thread is idle. So with a signal it pauses between bands, and a band that
// takes too long goes to a worker, which can be stopped at any moment.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { abortError, type DrawControl, withBudget } from '../../api/control.js';
import type { Budget } from '../../base/budget.js';
import { ScanvertError } from '../../base/errors.js';
import type { Rect } from '../../geometry/rect.js';
import type { Frame } from '../../render/frame.js';
import { type Band, bandsOf, type RenderSettings, renderBands } from '../../render/render.js';
import { findPackageFile } from '../package-file.js';
import { type Assignment, type BandQueue, claimBand, type Report } from './protocol.js';
import { needsPauses } from './shared-signal.js';

const MS_BETWEEN_PAUSES = 100;
const MOST_MS_FOR_A_BAND = 250;
/** A worker needs about this long to start and warm up, and this long to receive each node of the scene. */
const MS_TO_START_WORKER = 120;
const MS_TO_SEND_NODE = 0.015;
/** This thread may have been cold too, which says nothing of the bands that are left. */
const MS_TO_WARM_UP = 100;

/** A bundle has none, and draws every band here. */
const WORKER_SCRIPT = findPackageFile('dist/band-worker.js');

/** Neither loads a module of Node's, as `performance` and `timers/promises` do. */
const now = (): number => process.uptime() * 1000;
const pause = (): Promise<void> => new Promise((resume) => setImmediate(resume));

const STALLED = Symbol('stalled');

export class SharedDrawing {
  readonly #frame: Frame;
  readonly #settings: RenderSettings;
  readonly #control: DrawControl;
  readonly #sink: (band: Band) => void;
  readonly #queue: BandQueue;
  readonly #workers: { readonly thread: Worker; readonly reports: MessagePort }[] = [];
  readonly #startTime = now();
  #bandsLeft: number;
  #current: Rect | undefined;
  #stallTime = Infinity;
  #failure: unknown;
  #onProgress: (() => void) | undefined;

  constructor(frame: Frame, settings: RenderSettings, control: DrawControl, sink: (band: Band) => void) {
    this.#frame = frame;
    this.#settings = settings;
    this.#control = control;
    this.#sink = sink;
    this.#queue = { bands: bandsOf(frame), claimed: new Int32Array(new SharedArrayBuffer(4)) };
    this.#bandsLeft = this.#queue.bands.length;
  }

  async run(): Promise<void> {
    const { signal } = this.#control;
    const onAbort = (): void => this.#fail(signal && abortError(signal));
    signal?.addEventListener('abort', onAbort);
    try {
      const giveUpIfStalled = (): void => {
        if (now() > this.#stallTime) throw STALLED;
      };
      await withBudget(this.#control, (budget) => this.#drawHere(budget), giveUpIfStalled);
      while (this.#bandsLeft > 0 && !this.#failure) {
        await new Promise<void>((resolve) => {
          this.#onProgress = resolve;
        });
      }
      if (this.#failure) throw this.#failure;
    } finally {
      signal?.removeEventListener('abort', onAbort);
      for (const { thread, reports } of this.#workers) {
        reports.close();
        void thread.terminate();
      }
    }
  }

  async #drawHere(budget: Budget): Promise<void> {
    let isStalled = false;
    while (!isStalled && !this.#failure && this.#unclaimed > 0) {
      try {
        renderBands(this.#frame, this.#bandsUntilPause(), this.#settings, budget, (band) => this.#receive(band));
      } catch (error) {
        if (error !== STALLED) throw error;
        isStalled = true;
      }
      // Timers come before immediates in the event loop, but perhaps not until its next round.
      await pause();
      await pause();
    }
    if (!isStalled || this.#failure) return;
    this.#startWorker(this.#current);
    this.#startWorkers(Math.min(this.#control.threads ?? 1, this.#unclaimed + 1));
  }

  *#bandsUntilPause(): Generator<Rect> {
    const listens = needsPauses(this.#control.signal);
    const pauseTime = listens ? now() + MS_BETWEEN_PAUSES : Infinity;
    while (!this.#failure && now() < pauseTime) {
      this.#current = claimBand(this.#queue);
      if (!this.#current) return;
      if (listens && WORKER_SCRIPT) this.#stallTime = now() + MOST_MS_FOR_A_BAND;
      yield this.#current;
      this.#collect();
      if (WORKER_SCRIPT && this.#workers.length === 0 && this.#isWorthWorkers()) {
        this.#startWorkers(Math.min(this.#control.threads ?? 1, this.#unclaimed) - 1);
      }
    }
  }

  get #unclaimed(): number {
    return Math.max(this.#queue.bands.length - Atomics.load(this.#queue.claimed, 0), 0);
  }

  #isWorthWorkers(): boolean {
    const msPerBand = (now() - this.#startTime - MS_TO_WARM_UP) / (this.#queue.bands.length - this.#bandsLeft);
    return msPerBand * this.#unclaimed > 2 * (MS_TO_START_WORKER + MS_TO_SEND_NODE * this.#frame.load.nodes);
  }

  #startWorkers(total: number): void {
    while (this.#workers.length < total) this.#startWorker(undefined);
  }

  #startWorker(firstBand: Rect | undefined): void {
    const frame = this.#frame;
    const settings = this.#settings;
    const queue = this.#queue;
    const { limits, deadline } = this.#control;
    const { port1: reports, port2 } = new MessageChannel();
    const workerData: Assignment = { frame, settings, limits, deadline, queue, firstBand, reports: port2 };
    const thread = new Worker(WORKER_SCRIPT as string, { workerData, transferList: [port2], execArgv: [] });
    thread.on('error', (error) => this.#fail(error));
    reports.on('message', (report: Report) => this.#receive(report));
    this.#workers.push({ thread, reports });
  }

  /** Takes the bands that have arrived while this thread was busy, so that they do not pile up. */
  #collect(): void {
    for (const { reports } of this.#workers) {
      for (let got = receiveMessageOnPort(reports); got; got = receiveMessageOnPort(reports))
        this.#receive(got.message);
    }
  }

  #receive(report: Report): void {
    if ('code' in report) {
      this.#fail(new ScanvertError(report.code, report.message));
      return;
    }
    this.#sink(report);
    this.#bandsLeft--;
    this.#onProgress?.();
  }

  #fail(error: unknown): void {
    this.#failure ??= error;
    this.#onProgress?.();
  }
}
