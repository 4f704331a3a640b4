// A worker's end of the queue: BullMQ hands it tickets, and it draws their orders on the batch's threads.
import { randomUUID } from 'node:crypto';
import { availableParallelism } from 'node:os';
import type { Job as Ticket, Worker } from 'bullmq';
import { asScanvertError } from '../api/run.js';
import { failedOutcome, type Outcome } from '../batch/job.js';
import { JobWorkers } from '../batch/job-workers.js';
import { admitOptions, blameCeiling, readOrder } from './admission.js';
import { type Connection, connect, promptly, queueError, within } from './connection.js';
import { FontStore } from './fonts.js';
import { checkWorkerOptions, type WorkerOptions } from './options.js';
import { announce, type Presence, withdraw } from './presence.js';
import { BULLMQ_OPTIONS, checkSize, EXPIRY_MS, KEYS, MOST_TRIES, QUEUE_NAME, type Reply, VERSION } from './protocol.js';
import { pack } from './wire.js';

const DEFAULT_LEASE_MS = 10_000;
/** While one job is drawn, others are fetched and delivered. */
const SLOTS_PER_THREAD = 4;
/** BullMQ lets one worker of a queue check for lapsed leases, and then bars all others for this long. */
const STALLED_CHECK_MS = 1000;
const RETRY_MS = 500;
/** How long a suspect waits before it asks for its turn again. */
const SUSPECT_DELAY_MS = 250;
const FAREWELL_MS = 2000;

export interface QueueWorker {
  /** How many replies it has sent. */
  readonly jobsDone: number;
  /** Takes no more jobs, and resolves when those that it has are done. */
  close(): Promise<void>;
}

/** Resolves when the worker is connected, and rejects if it cannot be. After that it outlasts any absence of Redis. */
export async function startWorker(options?: WorkerOptions): Promise<QueueWorker> {
  const checked = checkWorkerOptions(options);
  const worker = new RedisWorker(await connect(checked), checked);
  await worker.start();
  return worker;
}

class RedisWorker implements QueueWorker {
  jobsDone = 0;
  readonly #connection: Connection;
  readonly #options: WorkerOptions;
  readonly #lease: number;
  readonly #presence: Presence;
  readonly #threads: JobWorkers;
  readonly #fonts: FontStore;
  readonly #tickets: Worker;
  #heartbeat: NodeJS.Timeout | undefined;
  #drawing = 0;
  #hasSuspect = false;
  #lastComplaint = '';
  #closing: Promise<void> | undefined;

  constructor(connection: Connection, options: WorkerOptions) {
    const { jobs = availableParallelism(), lease = DEFAULT_LEASE_MS } = options;
    this.#connection = connection;
    this.#options = options;
    this.#lease = Math.round(lease);
    this.#presence = { id: randomUUID(), version: VERSION, slots: jobs * SLOTS_PER_THREAD };
    this.#threads = new JobWorkers({ size: jobs });
    this.#fonts = new FontStore(connection.redis);
    this.#tickets = new connection.bullmq.Worker(QUEUE_NAME, (ticket, token) => this.#take(ticket, token), {
      ...BULLMQ_OPTIONS,
      connection: connection.redis,
      concurrency: this.#presence.slots,
      lockDuration: this.#lease,
      stalledInterval: Math.min(Math.round(lease / 2), STALLED_CHECK_MS),
      maxStalledCount: MOST_TRIES - 1,
      runRetryDelay: RETRY_MS,
    });
    this.#tickets.on('error', (error) => this.#complain(error));
  }

  async start(): Promise<void> {
    const { redis, name, reasonOf } = this.#connection;
    // A long lease keeps a silent worker's jobs, but must not keep a batch waiting for a fleet that is gone.
    const lapse = Math.min(this.#lease, DEFAULT_LEASE_MS);
    const beat = (): Promise<void> => announce(redis, this.#presence, lapse);
    try {
      await promptly(Promise.all([this.#tickets.waitUntilReady(), beat()]));
    } catch (error) {
      await this.close();
      throw queueError(`cannot use ${name}: ${reasonOf(error)}`);
    }
    this.#heartbeat = setInterval(() => {
      if (redis.status === 'ready') beat().catch((error) => this.#complain(error));
    }, lapse / 4);
    redis.on('ready', () => beat().catch((error) => this.#complain(error)));
    this.#options.onNotice?.(`taking jobs for scanvert ${VERSION} from ${name}`);
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    const { redis } = this.#connection;
    // Without Redis there is nobody to hand results to, and their batches will send the jobs again.
    const ended = new Promise((resolve) => redis.once('end', resolve));
    this.#connection.stopReconnecting();
    const finished = Promise.race([this.#tickets.close(), ended]);
    while (!(await within(RETRY_MS, finished))) {
      if (this.#drawing === 0 && !(await within(FAREWELL_MS, Promise.allSettled([redis.ping()])))) break;
    }
    clearInterval(this.#heartbeat);
    await within(FAREWELL_MS, Promise.allSettled([withdraw(redis, this.#presence)]));
    redis.disconnect();
    await this.#threads.close();
  }

  /**
   * Each job of a dead worker may be what killed it. Taking such suspects one at a time keeps the guilty one from
   * using up the tries of the others.
   */
  async #take(ticket: Ticket, token: string | undefined): Promise<void> {
    if (ticket.stalledCounter === 0) return this.#fulfil(ticket);
    if (this.#hasSuspect) {
      await ticket.moveToDelayed(Date.now() + SUSPECT_DELAY_MS, token);
      throw new this.#connection.bullmq.DelayedError();
    }
    this.#hasSuspect = true;
    try {
      await this.#fulfil(ticket);
    } finally {
      this.#hasSuspect = false;
    }
  }

  /** A ticket whose order or fonts are gone is dropped. If its batch still runs, that will notice and send it again. */
  async #fulfil({ id: ticket = '', name: batch }: Ticket): Promise<void> {
    const { redis } = this.#connection;
    const order = await redis.getBuffer(KEYS.order(ticket));
    if (!order) return;
    let reply: Buffer;
    try {
      const outcome = await this.#draw(order);
      if (!outcome) return;
      reply = pack({ ticket, outcome } satisfies Reply);
      checkSize("the file's images", reply.length);
    } catch (error) {
      reply = pack({ ticket, outcome: failedOutcome(asScanvertError(error)) } satisfies Reply);
    }
    await Promise.all([
      redis.rpush(KEYS.replies(batch), reply),
      redis.pexpire(KEYS.replies(batch), EXPIRY_MS),
      redis.del(KEYS.order(ticket)),
    ]);
    this.jobsDone++;
  }

  async #draw(packed: Buffer): Promise<Outcome | undefined> {
    const order = readOrder(packed);
    const fonts = await this.#fonts.get(order.fonts);
    if (!fonts) return undefined;
    const options = admitOptions(order.options, fonts, this.#options);
    const renditions = order.renditions.map(({ options: own, series }) => ({
      options: admitOptions({ ...order.options, ...own }, fonts, this.#options),
      series,
    }));
    const job = { input: { path: '', stem: '', data: order.document }, renditions, links: order.links };
    this.#drawing++;
    const outcome = await this.#threads
      .run('job', job, options)
      .catch((error) => failedOutcome(asScanvertError(error)));
    this.#drawing--;
    return { ...outcome, error: outcome.error && blameCeiling(outcome.error, order.options, this.#options) };
  }

  /** The connection itself tells when Redis is away. */
  #complain(error: unknown): void {
    const { redis, reasonOf } = this.#connection;
    const complaint = reasonOf(error);
    if (redis.status === 'ready' && complaint !== this.#lastComplaint) this.#options.onNotice?.(complaint);
    this.#lastComplaint = complaint;
  }
}
