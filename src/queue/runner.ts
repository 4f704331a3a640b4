// Runs a batch's jobs on other machines. Only reading a document tells which files it links to, and that is a worker's
// job. So a worker replies with the links that it lacks, and gets the job again with them.
import { createResources } from '../api/links.js';
import type { Options } from '../api/options/options.js';
import { asScanvertError, Run } from '../api/run.js';
import { Budget } from '../base/budget.js';
import { ScanvertError } from '../base/errors.js';
import { contentOf, failedOutcome, type Job, type Outcome, type Runner } from '../batch/job.js';
import { type CarriedLink, LinkLog } from '../batch/links.js';
import { sharedOptions } from '../batch/options.js';
import { NODE_HOST } from '../node/host.js';
import { connect } from './connection.js';
import { Dispatcher } from './dispatcher.js';
import { type GivenFont, gatherFonts } from './fonts.js';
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
  const log = new LinkLog();
  try {
    const { limits } = new Run(options, NODE_HOST);
    const content = contentOf(input);
    const source = content instanceof URL ? NODE_HOST.readDocument(content, limits) : { content, folder: undefined };
    const { baseDir = source.folder, rootDir, resolve } = options;
    const resources = createResources({ baseDir, rootDir, resolve }, log.watching(NODE_HOST.readLink));
    const budget = new Budget(limits);
    const links: CarriedLink[] = [];
    const order: Order = {
      document: source.content as Uint8Array,
      links,
      options: portable(options),
      renditions,
      fonts: fonts.map(({ hash }) => hash),
    };
    for (let trip = 0; trip < MOST_TRIPS; trip++) {
      const packed = pack(order);
      checkSize('the document and its linked files', packed.length);
      const outcome = await dispatcher.ask(packed);
      if (!outcome.wantedLinks?.length) return inLocalTerms(outcome, log, fonts);
      const run = new Run(options, NODE_HOST);
      for (const href of outcome.wantedLinks) {
        const found = await run.stage(() => resources.load(href, budget));
        links.push('bytes' in found ? { href, bytes: found.bytes, key: found.key } : { href, ...found });
      }
    }
    throw new ScanvertError('limit-exceeded', `a queue follows links ${MOST_TRIPS} files deep at most`);
  } catch (cause) {
    const error = asScanvertError(cause);
    if (error.code === 'queue-failed') throw error;
    return { ...failedOutcome(error), ...log.report };
  }
}

/** Without functions, and without what is about this machine. All else goes as it is. */
function portable({ signal, baseDir, rootDir, threads, fonts = {}, ...options }: Options): Options {
  const { data, files, dirs, ...choices } = fonts;
  const plain = Object.entries(options).filter(([, value]) => typeof value !== 'function');
  return { ...Object.fromEntries(plain), fonts: choices };
}

/** The worker knows neither which links were files here, nor which fonts. */
function inLocalTerms(outcome: Outcome, log: LinkLog, fonts: readonly GivenFont[]): Outcome {
  const { linkedFiles, missingFiles } = log.report;
  const onDisk = new Set(linkedFiles);
  const renamed = <Said extends { readonly message: string }>(said: Said): Said => ({
    ...said,
    message: said.message.replace(/in fonts\.data\[(\d+)\]/, (whole, i: string) => fonts[Number(i)]?.path ?? whole),
  });
  return {
    ...outcome,
    linkedFiles: outcome.linkedFiles.filter((key) => onDisk.has(key)),
    missingFiles,
    warnings: outcome.warnings.map(renamed),
    error: outcome.error && renamed(outcome.error),
  };
}
