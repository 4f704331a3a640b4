// Pairs scanvert's drawing of a document with another renderer's.
import { parse } from 'node:path';
import { createResources } from '../../api/links.js';
import { type Input, type Loaded, readAgain, readInput } from '../../api/loaded.js';
import { optionError } from '../../api/options/rules.js';
import { renderLoaded } from '../../api/output.js';
import type { Run } from '../../api/run.js';
import { Budget } from '../../base/budget.js';
import { ScanvertError } from '../../base/errors.js';
import type { RgbaImage } from '../../base/image.js';
import { checkLimit } from '../../base/limits.js';
import { isBytes } from '../../base/realms.js';
import { WarningLog } from '../../base/warnings.js';
import { areaOf, heightOf, widthOf } from '../../geometry/rect.js';
import { NODE_HOST } from '../../node/host.js';
import { reasonOf } from '../../node/sharp.js';
import { layOut } from '../../render/layout.js';
import type { FontLibrary } from '../../text/fonts/source.js';
import { nameOurFamilies } from '../handover/families.js';
import { setFrame } from '../handover/frame.js';
import { embedLinks } from '../handover/links.js';
import { Markup } from '../handover/markup.js';
import type { CompareOptions } from '../options.js';
import type { Drawing, Pair } from '../pair.js';
import { chooseRenderer, type OtherRenderer } from './choose.js';
import { fontSetOf } from './fontconfig.js';
import { place } from './place.js';

const HAS_TEXT = /<(?:[\w.-]+:)?(?:text|foreignObject)[\s>]/;

export async function pairWithRenderer(input: Input, options: CompareOptions, run: Run): Promise<Pair> {
  const against = await chooseRenderer(options);
  const { loaded, time, remark } = await readFor(against, input, options, run);
  const { warnings, ...actual } = await renderLoaded(loaded, options, run);
  // A stage that is stopped is only left behind, and the renderer must end with it.
  const ended = new AbortController();
  try {
    const reference = await run.stage(() => drawReference(against, loaded, { ...options, time }, run, ended.signal));
    const drawing: Drawing = {
      options: { ...options, time },
      warnings,
      read: (request) => readAgain(loaded, request, run),
    };
    return { actual, reference, warnings, remark, drawings: { actual: drawing } };
  } finally {
    ended.abort();
  }
}

/** Both sides show the same moment: the one asked for, or none if the other renderer knows nothing of time. */
async function readFor(
  against: OtherRenderer,
  input: Input,
  options: CompareOptions,
  run: Run,
): Promise<{ loaded: Loaded; time: number | 'none'; remark?: string }> {
  if (against.animates) {
    const loaded = await readInput(input, options, run);
    return { loaded, time: options.time ?? loaded.timeline?.settledAt ?? 0 };
  }
  const loaded = await readInput(input, { time: 0, ...options }, run);
  if (!loaded.timeline) return { loaded, time: 'none' };
  if (options.time !== undefined) {
    const remedy = 'use --time none, --against chromium, a command that takes {time}, or a stored reference';
    throw new ScanvertError('reference-failed', `${against.name} cannot draw an animation at a time: ${remedy}`);
  }
  const remark = `, without its animation, which ${against.name} cannot draw`;
  return { loaded: await readAgain(loaded, { ...options, time: 'none' }, run), time: 'none', remark };
}

/** Gives the same framing and background as scanvert's own drawing has under these options. */
async function drawReference(
  against: OtherRenderer,
  loaded: Loaded,
  options: CompareOptions,
  run: Run,
  signal: AbortSignal,
): Promise<RgbaImage> {
  const layout = layOut(loaded.scene.width, loaded.scene.height, options);
  const { viewport } = layout;
  // The other renderer draws the whole picture, however small the region.
  checkLimit('outputPixels', areaOf(viewport), run.limits);
  const library = await run.host.fonts(options.fonts)(new WarningLog());
  const markup = await handOver(loaded, options, library, new Budget(run.limits, run.interrupt), against.name);
  setFrame(markup, loaded.scene, viewport, against.pixelsPerUnit);
  const [width, height] = [widthOf(viewport), heightOf(viewport)];
  const name = parse(loaded.source.path ?? 'input').name;
  const time = options.time === 'none' ? undefined : options.time;
  const request = { markup: String(markup), width, height, time, name, fonts: await fontSetOf(library) };
  signal.throwIfAborted();
  const drawing = await against.draw(request, run.limits, signal).catch((cause) => {
    throw new ScanvertError('reference-failed', `${against.name} cannot draw the document: ${reasonOf(cause)}`, {
      cause,
    });
  });
  // One of another size fails as it is.
  return drawing.width === width && drawing.height === height ? place(drawing, layout, loaded.scene, options) : drawing;
}

/** Writes into the markup what scanvert has from its options. */
async function handOver(
  { source: { content, folder } }: Loaded,
  { nth, css, color, rootDir, resolve, baseDir = folder }: CompareOptions,
  library: FontLibrary,
  budget: Budget,
  renderer: string,
): Promise<Markup> {
  if (typeof content !== 'string' && !isBytes(content)) {
    throw optionError(`${renderer} cannot draw a tree from svg-parser: compare with a stored reference`);
  }
  const markup = await Markup.read(content, budget, nth);
  markup.defaultOnRoot('xmlns', 'http://www.w3.org/2000/svg');
  markup.defaultOnRoot('xmlns:xlink', 'http://www.w3.org/1999/xlink');
  if (color !== undefined) markup.defaultOnRoot('color', color);
  if (css) markup.appendStylesheet(css);
  await embedLinks(markup, createResources({ baseDir, rootDir, resolve }, NODE_HOST.readLink), budget);
  if (markup.has(HAS_TEXT)) await nameOurFamilies(markup, library);
  return markup;
}
