// Runs a batch's jobs on other machines. Only reading a document tells which files it links to, and that is a worker's
// job. So a worker replies with the links that it lacks, and gets the job again with them.
import type { Options } from '../api/options/options.js';
import { asScanvertError, Run } from '../api/run.js';
import { Budget } from '../base/budget.js';
import { ScanvertError } from '../base/errors.js';
import { isUrl } from '../base/realms.js';
import { contentOf, failedOutcome, type Job, type Outcome, type Runner } from '../batch/job.js';
import { sharedOptions } from '../batch/options.js';
import { NODE_HOST } from '../node/host.js';
import { connect } from './connection.js';
import { Dispatcher } from './dispatcher.js';
import { type GivenFont, gatherFonts } from './fonts.js';
import { LinkCourier } from './links.js';
import type { QueueOptions } from './options.js';
import { checkSize, type Order } from './protocol.js';
import { pack } from './wire.js';

/** One for each stylesheet in a chain of imports. */
const MOST_TRIPS = 32;

export async function openQueueRunner(all: QueueOptions): Promise<Runner> {
  const { redis, tls, onNotice, wait, ...batch } = all;
  const options = sharedOptions(batch);
  const fonts = gatherFonts(options.fonts);
  const dispatcher = new Dispatcher(await connect(all), fonts, all);
  return {
    get capacity() {
      return dispatcher.capacity;
    },
    onGrowth(listener) {
      dispatcher.onRound = listener;
    },
    run: (job) => runRemotely(job, options, fonts, dispatcher),
    close: () => dispatcher.close(),
  };
}

async function runRemotely(
  { input, renditions }: Job,
  options: Options,
  fonts: readonly GivenFont[],
  dispatcher: Dispatcher,
): Promise<Outcome> {
  try {
    const { limits } = new Run(options, NODE_HOST);
    const content = contentOf(input);
    const source = isUrl(content) ? NODE_HOST.readDocument(content, limits) : { content, folder: undefined };
    const { baseDir = source.folder, rootDir, resolve } = options;
    const links = new LinkCourier({ baseDir, rootDir, resolve });
    const budget = new Budget(limits);
    const order = {
      document: source.content as Uint8Array,
      options: portable(options),
      renditions,
      fonts: fonts.map(({ hash, label }) => (label ? { ...label, hash } : hash)),
    };
    for (let trip = 0; trip < MOST_TRIPS; trip++) {
      const packed = pack({ ...order, links: links.carried } satisfies Order);
      checkSize('the document and its linked files', packed.length);
      const { askedLinks = [], ...outcome } = await dispatcher.ask(packed);
      const lacking = links.lacking(askedLinks);
      if (lacking.length === 0) return { ...withFontPaths(outcome, fonts), ...links.reportOn(askedLinks) };
      await new Run(options, NODE_HOST).stage(() => links.fetch(lacking, budget));
    }
    throw new ScanvertError('limit-exceeded', `a queue follows links ${MOST_TRIPS} files deep at most`);
  } catch (cause) {
    const error = asScanvertError(cause);
    if (error.code === 'queue-failed') throw error;
    return failedOutcome(error);
  }
}

/** Without functions, and without what is about this machine. All else goes as it is. */
function portable({ signal, baseDir, rootDir, threads, fonts = {}, ...options }: Options): Options {
  const { data, files, dirs, ...choices } = fonts;
  const plain = Object.entries(options).filter(([, value]) => typeof value !== 'function');
  return { ...Object.fromEntries(plain), fonts: choices };
}

/** To the worker, every given font is bytes. */
function withFontPaths(outcome: Outcome, fonts: readonly GivenFont[]): Outcome {
  const renamed = <Said extends { readonly message: string }>(said: Said): Said => ({
    ...said,
    message: said.message.replace(/in fonts\.data\[(\d+)\]/, (whole, i: string) => fonts[Number(i)]?.path ?? whole),
  });
  return { ...outcome, warnings: outcome.warnings.map(renamed), error: outcome.error && renamed(outcome.error) };
}
