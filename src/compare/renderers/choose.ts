// From the options to a renderer that is known to be there.
import { optionError } from '../../api/options/rules.js';
import { ScanvertError } from '../../base/errors.js';
import type { RgbaImage } from '../../base/image.js';
import type { Limits } from '../../base/limits.js';
import { isInstalled } from '../../node/peers.js';
import type { CompareOptions } from '../options.js';
import { decodeImage } from '../stored.js';
import { findChromium } from './chromium.js';
import { drawWithCommand, parseCommand, takes } from './command.js';
import { LIBRSVG_PIXELS_PER_UNIT } from './librsvg.js';
import { drawInProcess } from './processes.js';
import { findProgram } from './programs.js';
import type { DrawRequest, RendererName } from './protocol.js';

export interface OtherRenderer {
  readonly name: string;
  /** How many pixels it makes of one pixel of CSS. */
  readonly pixelsPerUnit: number;
  readonly animates: boolean;
  draw(request: DrawRequest, limits: Limits, signal: AbortSignal): Promise<RgbaImage>;
}

const PACKAGES: Readonly<Record<RendererName, string>> = {
  librsvg: 'sharp',
  chromium: 'playwright-core',
  resvg: '@resvg/resvg-js',
};

/** Options that cannot be written into a document, nor applied to its image afterwards. */
const OURS_ALONE = ['id', 'trim', 'rotate', 'levels', 'inks', 'minStroke'] as const;

export async function chooseRenderer(options: CompareOptions): Promise<OtherRenderer> {
  const { against = 'librsvg', againstCommand } = options;
  const chosen = againstCommand === undefined ? await named(against, options) : command(againstCommand);
  const option = OURS_ALONE.find((name) => (options[name] ?? false) !== false);
  if (option)
    throw optionError(`${chosen.name} cannot draw with the option ${option}: compare with a stored reference`);
  return chosen;
}

async function named(
  renderer: RendererName,
  { languages = ['en'], colorScheme = 'light' }: CompareOptions,
): Promise<OtherRenderer> {
  const needed = PACKAGES[renderer];
  if (!(await isInstalled(needed)))
    throw missing(`comparing against ${renderer} needs a package: npm install ${needed}`);
  if (renderer === 'chromium' && (await findChromium()) === undefined) {
    throw missing(
      'Chromium was not found: put it on PATH, name it in CHROMIUM, or run npx playwright-core install chromium',
    );
  }
  return {
    name: renderer,
    pixelsPerUnit: renderer === 'librsvg' ? LIBRSVG_PIXELS_PER_UNIT : 1,
    animates: renderer === 'chromium',
    draw: (request, _, signal) => drawInProcess(request, { renderer, languages, colorScheme }, signal),
  };
}

function command(template: string | readonly string[]): OtherRenderer {
  const words = parseCommand(template);
  const [name] = words;
  if (findProgram([name]) === undefined) throw missing(`the program ${name} was not found, or may not be run`);
  return {
    name,
    pixelsPerUnit: 1,
    animates: takes(words, 'time'),
    draw: async (request, limits, signal) =>
      decodeImage(await drawWithCommand(words, request, signal), limits, 'its image'),
  };
}

function missing(message: string): ScanvertError {
  return new ScanvertError('reference-failed', message);
}
