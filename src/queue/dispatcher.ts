// A batch's end of the queue. Orders go out, and replies come back on a list. Once a second it makes a round, for
// what no reply would tell: that there is no worker, that BullMQ gave a job up, or that Redis has lost one.
import { randomUUID } from 'node:crypto';
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { ScanvertError } from '../base/errors.js';
import { failedOutcome, type Outcome } from '../batch/job.js';
import { type Connection, queueError, within } from './connection.js';
import { type GivenFont, keepFonts } from './fonts.js';
import type { QueueOptions } from './options.js';
import { workersPresent } from './presence.js';
import { BULLMQ_OPTIONS, EXPIRY_MS, KEYS, MOST_TRIES, QUEUE_NAME, type Reply, VERSION } from './protocol.js';
import { unpack } from './wire.js';

const ROUND_MS = 1000;
const DEFAULT_WAIT_MS = 20_000;
/** So that a worker's next job is in Redis before it asks. */
const ORDERS_PER_SLOT = 2;
const MOST_BYTES_IN_FLIGHT = 256 * 2 ** 20;
const REPLIES_AT_ONCE = 16;
/** A Redis that keeps losing an order is evicting keys. */
const MOST_SENDINGS = 5;
/** Nobody reads BullMQ's stream of events, which would keep 10,000. */
const EVENTS_KEPT = 100;
const TIDY_MS = 2000;

interface Pending {
  readonly ticket: string;
  readonly order: Buffer;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
  sendings: number;
  /** Since it was last sent. Most orders are done before their second. */
  rounds: number;
  /** A finished job is gone as well, so one that is missing gets another round for its reply to be read. */
  wasMissing: boolean;
}

export class Dispatcher {
  /** Called when the workers have been counted anew. */
  onRound = (): void => {};
  readonly #batch = randomUUID();
  readonly #connection: Connection;
  readonly #fonts: readonly GivenFont[];
  readonly #options: QueueOptions;
  readonly #queue: Queue;
  /** Waiting for replies blocks a connection. */
  readonly #listener: Redis;
  readonly #pending = new Map<string, Pending>();
  readonly #timer: NodeJS.Timeout;
  #tickets = 0;
  #bytesInFlight = 0;
  #slots = 0;
  #isInRound = false;
  /** Why no work can be done, if so, and for how many ticks that has been. Ticks miss the time this process was busy. */
  #obstacle: string | undefined;
  #ticksHindered = 0;
  #failure: unknown;

  constructor(connection: Connection, fonts: readonly GivenFont[], options: QueueOptions) {
    const { bullmq, redis } = connection;
    this.#connection = connection;
    this.#fonts = fonts;
    this.#options = options;
    this.#queue = new bullmq.Queue(QUEUE_NAME, {
      ...BULLMQ_OPTIONS,
      connection: redis,
      streams: { events: { maxLen: EVENTS_KEPT } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: { age: EXPIRY_MS / 1000 } },
    });
    this.#listener = redis.duplicate();
    // The connection tells of its own troubles.
    this.#queue.on('error', () => {});
    this.#listener.on('error', () => {});
    this.#timer = setInterval(() => this.#tick(), ROUND_MS);
    this.#orFail(this.#listen());
    this.#orFail(this.#round());
  }

  /** How many orders should be in flight. */
  get capacity(): number {
    return this.#bytesInFlight > MOST_BYTES_IN_FLIGHT ? 1 : Math.max(1, ORDERS_PER_SLOT * this.#slots);
  }

  /** Rejects only if the whole batch cannot go on. */
  ask(order: Buffer): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      if (this.#failure) throw this.#failure;
      const ticket = `${this.#batch}-${++this.#tickets}`;
      const pending = { ticket, order, resolve, reject, sendings: 0, rounds: 0, wasMissing: false };
      this.#pending.set(ticket, pending);
      this.#bytesInFlight += order.length;
      if (this.#slots > 0) this.#orFail(this.#send(pending));
    });
  }

  /** Takes back the orders that are left. If Redis is away, they expire. */
  async close(): Promise<void> {
    const { redis } = this.#connection;
    const tickets = [...this.#pending.keys()];
    this.#fail(queueError('the batch has ended'));
    this.#connection.stopReconnecting();
    this.#listener.disconnect();
    const tidying = Promise.allSettled([
      redis.del(KEYS.replies(this.#batch), ...tickets.map(KEYS.order)),
      ...tickets.map((ticket) => this.#queue.remove(ticket)),
    ]);
    await within(
      TIDY_MS,
      tidying.then(() => this.#queue.close()),
    ).finally(() => redis.disconnect());
  }

  async #send(pending: Pending): Promise<void> {
    const { ticket, order } = pending;
    Object.assign(pending, { sendings: pending.sendings + 1, rounds: 0, wasMissing: false });
    // They share a connection, so the order is there before its ticket.
    await Promise.all([
      this.#connection.redis.set(KEYS.order(ticket), order, 'PX', EXPIRY_MS),
      this.#queue.add(this.#batch, {}, { jobId: ticket }),
    ]);
  }

  async #listen(): Promise<void> {
    const key = KEYS.replies(this.#batch);
    while (!this.#failure) {
      const ready = await this.#listener.lpopBuffer(key, REPLIES_AT_ONCE);
      for (const packed of ready ?? (await this.#listener.blpopBuffer(key, 0))?.slice(1) ?? []) {
        const { ticket, outcome } = unpack(packed) as Reply;
        this.#settle(ticket, outcome);
      }
    }
  }

  /** A job may be done twice, but only its first reply counts. */
  #settle(ticket: string, outcome: Outcome): void {
    const pending = this.#pending.get(ticket);
    if (!pending) return;
    this.#pending.delete(ticket);
    this.#bytesInFlight -= pending.order.length;
    pending.resolve(outcome);
  }

  #tick(): void {
    const { wait = DEFAULT_WAIT_MS } = this.#options;
    const obstacle = this.#isInRound ? `${this.#connection.name} does not answer` : this.#obstacle;
    this.#ticksHindered = obstacle === undefined ? 0 : this.#ticksHindered + 1;
    if (this.#ticksHindered * ROUND_MS >= wait) this.#fail(queueError(`gave up after ${wait / 1000} s: ${obstacle}`));
    else if (!this.#isInRound) this.#orFail(this.#round());
  }

  async #round(): Promise<void> {
    const { redis } = this.#connection;
    this.#isInRound = true;
    // The fonts are there before any order that names them.
    await Promise.all([keepFonts(redis, this.#fonts), redis.pexpire(KEYS.replies(this.#batch), EXPIRY_MS)]);
    await this.#countWorkers();
    this.onRound();
    await Promise.all(Array.from(this.#pending.values(), (pending) => this.#lookAfter(pending)));
    this.#isInRound = false;
  }

  async #countWorkers(): Promise<void> {
    const { redis, name } = this.#connection;
    const workers = await workersPresent(redis);
    this.#slots = workers.reduce((sum, { version, slots }) => sum + (version === VERSION ? slots : 0), 0);
    const versions = [...new Set(workers.map(({ version }) => version))].join(', ');
    const absence = versions
      ? `the workers on ${name} run scanvert ${versions}, and this batch needs one of ${VERSION}`
      : `there is no worker on ${name}. Start one with: scanvert worker --redis URL`;
    const obstacle = this.#slots > 0 ? undefined : absence;
    if (obstacle && obstacle !== this.#obstacle) this.#options.onNotice?.(`waiting: ${obstacle}`);
    this.#obstacle = obstacle;
  }

  async #lookAfter(pending: Pending): Promise<void> {
    const { ticket } = pending;
    if (pending.sendings === 0) return this.#slots > 0 ? this.#send(pending) : undefined;
    if (pending.rounds++ === 0) return;
    const [state] = await Promise.all([
      this.#queue.getJobState(ticket),
      this.#connection.redis.pexpire(KEYS.order(ticket), EXPIRY_MS),
    ]);
    if (!this.#pending.has(ticket)) return;
    if (state === 'failed') return this.#reportFailed(ticket);
    if (state !== 'unknown' || !pending.wasMissing) pending.wasMissing = state === 'unknown';
    else if (pending.sendings < MOST_SENDINGS) await this.#send(pending);
    else {
      const remedy = 'Is its maxmemory-policy noeviction?';
      this.#settle(ticket, failedOutcome(queueError(`Redis lost the job ${MOST_SENDINGS} times. ${remedy}`)));
    }
  }

  async #reportFailed(ticket: string): Promise<void> {
    const job = await this.#queue.getJob(ticket);
    if (!job) return;
    await Promise.all([job.remove(), this.#connection.redis.del(KEYS.order(ticket))]);
    const message =
      job.stalledCounter >= MOST_TRIES
        ? `a worker died each of the ${MOST_TRIES} times that the file was tried`
        : `the worker could not finish the job: ${job.failedReason}`;
    this.#settle(ticket, failedOutcome(new ScanvertError('worker-failed', message)));
  }

  /** A command waits while Redis is away, so one that fails has been refused. */
  #orFail(work: Promise<unknown>): void {
    const { name, reasonOf } = this.#connection;
    work.catch((error) => this.#fail(queueError(`cannot use ${name}: ${reasonOf(error)}`)));
  }

  #fail(error: ScanvertError): void {
    this.#failure ??= error;
    clearInterval(this.#timer);
    for (const { reject } of this.#pending.values()) reject(this.#failure);
  }
}
