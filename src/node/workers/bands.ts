// The bands of one image, drawn by this thread and by workers. Bands are the same whoever draws them, so the pixels are
// too. Each thread claims the next band from a counter in shared memory. One that is finished before its turn waits in
// a ring of slots there, and no band is claimed until its slot is free, which bounds the memory.
//
// A signal can fire only while this thread is idle. So it pauses between bands, and under a signal a band that takes
// too long goes to a worker, which can be stopped at any moment.
import type { PlayControl } from '../../api/host.js';
import { prepareKernels } from '../../api/kernels.js';
import type { Run } from '../../api/run.js';
import { Budget } from '../../base/budget.js';
import { areaOf } from '../../geometry/rect.js';
import { type Band, Player } from '../../render/play.js';
import { type Recording, shareRecording } from '../../render/record.js';
import type { Take } from '../../render/stream.js';
import { findPackageFile, WORKER_SCRIPT } from '../package-file.js';
import { needsPauses } from './shared-signal.js';
import { hasIdleThread, Workers } from './workers.js';

const MOST_MS_FOR_A_BAND = 250;
/** A worker needs about this long to start and warm up. */
const MS_TO_START_WORKER = 120;
/** This thread may have been cold too, which says nothing of the bands that are left. */
const MS_TO_WARM_UP = 100;
/** How long the workers wait for another image. */
const KEPT_MS = 10_000;
const SLOTS_PER_THREAD = 2;
const MOST_RING_BYTES = 2 ** 28;
/** Places in `Ring.counters`. */
const [CLAIMED, TAKEN] = [0, 1];

/** Neither loads a module of Node's, as `performance` and `timers/promises` do. */
const now = (): number => process.uptime() * 1000;
const pause = (): Promise<void> => new Promise((resume) => setImmediate(resume));

const STALLED = Symbol('stalled');

interface Ring {
  readonly counters: Int32Array;
  readonly slots: number;
  readonly slotBytes: number;
  /** These two are in shared memory only once there are workers. */
  recording: Recording;
  memory: Uint8Array;
}

export interface BandsJob {
  readonly ring: Ring;
  /** A band that was claimed for the worker. */
  readonly first?: number;
}

/** A band whose bytes are in its slot. */
type Finished = Pick<Band, 'painted'> & { readonly index: number };

/** What earlier images took on this thread alone, when they might have had help. */
let msWithoutWorkers = 0;
let spareMemory: WeakRef<Uint8Array> | undefined;

export async function playWithWorkers(
  recording: Recording,
  { limits, spent }: Budget,
  take: Take<Band>,
  { threads = 1, signal, deadline = Infinity, interrupt }: PlayControl,
): Promise<void> {
  const { bands } = recording;
  const ring = openRing(recording, threads);
  const finished = new Map<number, Finished>();
  // A bundle has no script, and draws every band here.
  const hasScript = findPackageFile(WORKER_SCRIPT) !== undefined;
  const startTime = now();
  let stallTime = Infinity;
  let workers: Workers | undefined;
  let failure: unknown;
  let wake = (): void => {};

  function startWorkers(count: number, first?: number): void {
    if (!workers) {
      ring.recording = shareRecording(recording);
      ring.memory = takeMemory(ring.slots * ring.slotBytes);
      workers = new Workers({ size: threads });
    }
    const timeout = deadline === Infinity ? undefined : deadline - Date.now();
    const hear = (band: unknown): void => {
      finished.set((band as Finished).index, band as Finished);
      wake();
    };
    for (let i = 0; i < count; i++) {
      workers.run('bands', { ring, first }, { limits, timeout, signal }, hear).catch((error) => {
        failure ??= error;
        wake();
      });
    }
  }

  /** Also asked during a band, since the first may be slow. */
  function startWorkersIfWorthIt(): void {
    const claimed = ring.counters[CLAIMED];
    const helpers = Math.min(threads - 1, bands.length - Math.max(claimed, 1));
    if (workers || !hasScript || helpers === 0) return;
    const msPerBand = claimed === 0 ? 0 : Math.max(now() - startTime - MS_TO_WARM_UP, 0) / claimed;
    const msToShare = msPerBand * (bands.length - claimed) + msWithoutWorkers;
    if (hasIdleThread() || msToShare > 2 * MS_TO_START_WORKER) startWorkers(helpers);
  }

  const budget = new Budget(limits, () => {
    interrupt();
    startWorkersIfWorthIt();
    if (now() > stallTime) throw STALLED;
  });
  budget.spend(spent);
  const player = new Player(recording, budget);
  let isStalled = false;
  try {
    for (let next = 0; next < bands.length; ) {
      if (failure) throw failure;
      startWorkersIfWorthIt();
      const waiting = finished.get(next);
      const index = waiting || isStalled ? undefined : claim(ring);
      let band = waiting && { box: bands[next], bytes: slotOf(ring, next), painted: waiting.painted };
      if (index !== undefined) {
        stallTime = hasScript && needsPauses(signal) ? now() + MOST_MS_FOR_A_BAND : Infinity;
        try {
          const drawn = player.draw(index);
          if (index === next) band = drawn;
          else finished.set(index, putInSlot(ring, index, drawn));
        } catch (error) {
          if (error !== STALLED) throw error;
          isStalled = true;
          if (!workers) startWorkers(Math.min(threads - 1, bands.length - index - 1));
          startWorkers(1, index);
        }
      } else if (!band) {
        await new Promise<void>((resume) => {
          wake = resume;
        });
      }
      if (band) {
        await take(band);
        Atomics.store(ring.counters, TAKEN, ++next);
        Atomics.notify(ring.counters, TAKEN);
      }
      // Only this thread can feed the sink, so it hears of finished bands before it draws another itself.
      if ((band || index !== undefined) && next < bands.length) await pause();
    }
    if (workers) spareMemory = new WeakRef(ring.memory);
    msWithoutWorkers = workers || threads === 1 ? 0 : msWithoutWorkers + now() - startTime;
  } finally {
    player.close();
    void workers?.close(KEPT_MS);
  }
}

/** What a worker does. */
export async function drawBands(
  { ring, first }: BandsJob,
  { limits, interrupt }: Run,
  report: (band: Finished) => void,
): Promise<void> {
  await prepareKernels();
  const player = new Player(ring.recording, new Budget(limits, interrupt));
  const draw = (index: number): void => report(putInSlot(ring, index, player.draw(index)));
  try {
    if (first !== undefined) draw(first);
    while (Atomics.load(ring.counters, CLAIMED) < ring.recording.bands.length) {
      interrupt();
      const taken = Atomics.load(ring.counters, TAKEN);
      const index = claim(ring);
      if (index !== undefined) draw(index);
      else Atomics.wait(ring.counters, TAKEN, taken, 20);
    }
  } finally {
    player.close();
  }
}

function openRing(recording: Recording, threads: number): Ring {
  const slotBytes = recording.bands.reduce((most, band) => Math.max(most, 4 * areaOf(band)), 0);
  const slots = Math.min(SLOTS_PER_THREAD * threads, recording.bands.length, Math.ceil(MOST_RING_BYTES / slotBytes));
  return { recording, counters: new Int32Array(new SharedArrayBuffer(8)), slots, slotBytes, memory: new Uint8Array(0) };
}

/** Fresh memory can cost more than drawing into it. */
function takeMemory(bytes: number): Uint8Array {
  const spare = spareMemory?.deref();
  spareMemory = undefined;
  return spare && spare.length >= bytes ? spare : new Uint8Array(new SharedArrayBuffer(bytes));
}

function claim({ recording, counters, slots }: Ring): number | undefined {
  for (;;) {
    const index = Atomics.load(counters, CLAIMED);
    if (index >= Math.min(recording.bands.length, Atomics.load(counters, TAKEN) + slots)) return undefined;
    if (Atomics.compareExchange(counters, CLAIMED, index, index + 1) === index) return index;
  }
}

function slotOf({ recording, memory, slots, slotBytes }: Ring, index: number): Uint8Array {
  const start = (index % slots) * slotBytes;
  return memory.subarray(start, start + 4 * areaOf(recording.bands[index]));
}

function putInSlot(ring: Ring, index: number, { bytes, painted }: Band): Finished {
  slotOf(ring, index).set(bytes);
  return { index, painted };
}
