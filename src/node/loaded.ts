import { dirname, isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { READING_RULES } from '../api/options/check.js';
import { currentColorOf } from '../api/options/colors.js';
import type { Options } from '../api/options/options.js';
import { svgToScene } from '../api/svg-to-scene.js';
import { Budget } from '../base/budget.js';
import { quote, ScanvertError } from '../base/errors.js';
import type { Resources } from '../base/resources.js';
import { type Warning, WarningLog } from '../base/warnings.js';
import type { Scene } from '../scene/nodes.js';
import type { Input as Content } from '../xml/read.js';
import { installCodecs } from './codec-files.js';
import { readInputFile } from './files.js';
import { fontSource } from './fonts/source.js';
import { createResources } from './resources.js';
import type { Run } from './run.js';

/** Markup, the bytes of an SVG or SVGZ file, a `file:` URL, or a tree from the svg-parser package. */
export type Input = Content | URL;

/** A document's content, and the file that it came from. */
export interface Source {
  readonly content: Content;
  readonly path?: string;
}

/** A document as read under one set of options. */
export interface Loaded {
  readonly source: Source;
  readonly scene: Scene;
  readonly warnings: readonly Warning[];
  /** The images, stylesheets and fonts that were read from the disk for it. */
  readonly linkedFiles: readonly string[];
}

installCodecs();

export function readInput(input: Input, options: Options, run: Run): Promise<Loaded> {
  return run.stage(() => readSource(sourceOf(input, run), options, run));
}

/** Reads the same content under other options. The file is not opened again. */
export function readAgain({ source }: Loaded, options: Options, run: Run): Promise<Loaded> {
  return run.stage(() => readSource(source, options, run));
}

const READING_OPTIONS = [...Object.keys(READING_RULES), 'strict'] as (keyof Options)[];
const READING_LIMITS = ['inputBytes', 'expansion', 'depth', 'elements', 'points', 'glyphs', 'imagePixels'] as const;

export function readAlike(a: Options, b: Options): boolean {
  return (
    READING_OPTIONS.every((name) => a[name] === b[name] || isDeepStrictEqual(a[name], b[name])) &&
    READING_LIMITS.every((name) => a.limits?.[name] === b.limits?.[name])
  );
}

/** What somebody who passes a file name in place of its content would pass. */
const FILE_NAME = /^[^<\n]{1,4096}\.svgz?$/i;

function sourceOf(input: Input, run: Run): Source {
  if (typeof input === 'string' && FILE_NAME.test(input)) {
    throw new ScanvertError(
      'not-svg',
      `${quote(input)} is a file name, not markup: pass its bytes, or pathToFileURL(name)`,
    );
  }
  if (!(input instanceof URL)) return { content: input };
  if (input.protocol !== 'file:') {
    throw new ScanvertError(
      'invalid-input',
      `expected a file: URL but received ${quote(input.href)}. Nothing is fetched from the network`,
    );
  }
  const path = fileURLToPath(input);
  return { content: readInputFile(path, run.limits), path };
}

async function readSource(source: Source, options: Options, run: Run): Promise<Loaded> {
  const { dpi, css, colorScheme, languages, rootDir, resolve } = options;
  const { baseDir = folderOf(source) } = options;
  const log = new WarningLog(options.strict);
  const linkedFiles = new Set<string>();
  const scene = await svgToScene(source.content, {
    dpi,
    css,
    color: currentColorOf(options),
    colorScheme,
    languages,
    budget: new Budget(run.limits, run.interrupt),
    warnings: log,
    fonts: fontSource(options.fonts),
    resources: noteFiles(createResources({ baseDir, rootDir, resolve }), linkedFiles),
  });
  return { source, scene, warnings: log.warnings, linkedFiles: [...linkedFiles] };
}

/** A path such as /dev/stdin names a stream, whose neighbours are no business of the document's. */
function folderOf({ path }: Source): string | undefined {
  return path === undefined || /^\/(dev\/(stdin$|fd\/)|proc\/)/.test(path) ? undefined : dirname(path);
}

function noteFiles(resources: Resources, files: Set<string>): Resources {
  return {
    async load(href, budget) {
      const found = await resources.load(href, budget);
      if (!('bytes' in found)) return found;
      if (isAbsolute(found.key)) files.add(found.key);
      return { ...found, resources: noteFiles(found.resources, files) };
    },
  };
}
