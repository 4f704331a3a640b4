import { Budget } from '../base/budget.js';
import { quote, ScanvertError } from '../base/errors.js';
import { bytesOf, isArrayBuffer, isUrl } from '../base/realms.js';
import { type Warning, WarningLog } from '../base/warnings.js';
import type { Rect } from '../geometry/rect.js';
import type { Playback, Timeline } from '../motion/timeline.js';
import type { Scene } from '../scene/nodes.js';
import { spellingsOf } from '../scene/parts.js';
import type { Lowering, ReadOptions } from '../svg/document/state.js';
import { type DomElement, isDomElement, markupOf } from '../xml/dom.js';
import { type Input as Content, readXml } from '../xml/read.js';
import { hrefOf, type XmlDocument, type XmlElement } from '../xml/tree.js';
import type { LinkReader, Source } from './host.js';
import { createResources } from './links.js';
import { READING_RULES } from './options/check.js';
import { currentColorOf } from './options/colors.js';
import type { Options } from './options/options.js';
import type { Run } from './run.js';
import { treeToScene } from './svg-to-scene.js';

/** Markup, the bytes of an SVG or SVGZ file, a `file:` URL, a DOM element, or a tree from the svg-parser package. */
export type Input = Content | ArrayBuffer | URL | DomElement;

/** A document as read under one set of options. */
export interface Loaded {
  readonly source: Source;
  readonly scene: Scene;
  readonly warnings: readonly Warning[];
  /** The images, stylesheets and fonts that were read from the disk for it. */
  readonly linkedFiles: readonly string[];
  /** Absent if nothing is animated. */
  readonly timeline?: Timeline;
  /** Whether a `color` was given that nothing in the document can take. */
  readonly ignoresColor?: boolean;
  /** For one of an animation's frames: what all of them are cropped to. */
  readonly ink?: Rect;
}

export interface ReadRequest extends Options {
  /** The symbols and views to read, beside the one that `id` may name. Any other costs nothing and gives no warning. */
  readonly parts?: 'all' | readonly string[];
  /** @internal Takes the place of the usual one, for a reader that wants to know which element made which node. */
  readonly lowering?: Lowering;
}

export function readInput(input: Input, options: ReadRequest, run: Run): Promise<Loaded> {
  return run.stage(() => readSource(sourceOf(input, run), options, run));
}

/** Reads the same content under other options. The file is not opened again. */
export function readAgain({ source }: Loaded, options: ReadRequest, run: Run): Promise<Loaded> {
  return run.stage(() => readSource(source, options, run));
}

const READING_OPTIONS = [...Object.keys(READING_RULES), 'strict', 'allow', 'animate'] as (keyof Options)[];
const READING_LIMITS = [
  'inputBytes',
  'expansion',
  'depth',
  'elements',
  'points',
  'glyphs',
  'imagePixels',
  'intervals',
] as const;

export function readAlike(a: Options, b: Options): boolean {
  return (
    READING_OPTIONS.every((name) => areAlike(a[name], b[name])) &&
    READING_LIMITS.every((name) => a.limits?.[name] === b.limits?.[name])
  );
}

/** Lists and records compare by their entries. Fonts and functions must be the very same. */
function areAlike(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!hasEntries(a) || !hasEntries(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => areAlike(a[key], b[key]));
}

function hasEntries(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !ArrayBuffer.isView(value) && !isArrayBuffer(value);
}

/** The same input, in bytes that the caller cannot change. */
export function copyOfInput(input: Input): Input {
  if (isDomElement(input)) return markupOf(input);
  const bytes = bytesOf(input);
  return bytes ? new Uint8Array(bytes) : input;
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
  if (isDomElement(input)) return { content: markupOf(input) };
  if (isUrl(input)) return run.host.readDocument(input, run.limits);
  return { content: isArrayBuffer(input) ? new Uint8Array(input) : input };
}

/** `settledAt` is given for a second reading, when the first has shown at what time the picture settles. */
async function readSource(source: Source, options: ReadRequest, run: Run, settledAt?: number): Promise<Loaded> {
  const { time = settledAt } = options;
  const playback: Playback | undefined = time === 'none' ? undefined : { time };
  const linkedFiles = new Set<string>();
  const reading = readOptionsOf(source, options, run, linkedFiles, playback);
  const tree = await readXml(source.content, reading.budget, reading.warnings, reading);
  const scene = await treeToScene(tree, reading, options.lowering);
  const timeline = playback?.timeline;
  if (timeline && options.time === undefined && !options.animate) {
    if (timeline.isOutOfStep) return readSource(source, options, run, timeline.settledAt);
    const message = `the animation never ends, so it is drawn at ${timeline.settledAt} s`;
    if (timeline.loops) reading.warnings.add('still-moving', `${message}. Choose a moment with --time or { time }`);
  }
  const ignoresColor = options.color !== undefined && !mayUseColor(tree);
  return { source, scene, warnings: reading.warnings.warnings, linkedFiles: [...linkedFiles], timeline, ignoresColor };
}

/**
 * The files that links lead to are noted in `linkedFiles`.
 * @internal The published types would otherwise take in the whole reader.
 */
export function readOptionsOf(
  source: Source,
  options: ReadRequest,
  run: Run,
  linkedFiles: Set<string>,
  playback?: Playback,
): ReadOptions {
  const { nth, dpi, css, colorScheme, languages, rootDir, resolve } = options;
  const { baseDir = source.folder } = options;
  const readLink: LinkReader = async (...link) => {
    const found = await run.host.readLink(...link);
    if ('bytes' in found) linkedFiles.add(found.key);
    return found;
  };
  return {
    nth,
    dpi,
    css,
    color: currentColorOf(options),
    colorScheme,
    languages,
    wantsPart: partChooser(options),
    budget: new Budget(run.limits, run.interrupt),
    warnings: new WarningLog(options.strict, options.allow),
    fonts: run.host.fonts(options.fonts),
    resources: createResources({ baseDir, rootDir, resolve }, readLink),
    playback,
  };
}

export const CURRENT_COLOR = /currentcolor/i;

/** HTML text has the colour without naming it, and what another file says is not looked into. */
function mayUseColor({ elements, stylesheets }: XmlDocument): boolean {
  const mentions = (text: unknown): boolean =>
    typeof text === 'string' && (CURRENT_COLOR.test(text) || /@import/i.test(text));
  const mayUse = (element: XmlElement): boolean =>
    element.namespace === 'html' ||
    (element.name === 'use' && hrefOf(element)?.startsWith('#') === false) ||
    element.attributes.some(mentions) ||
    element.children.some(mentions);
  return stylesheets.length > 0 || elements.some(mayUse);
}

function partChooser({ id, parts = [] }: ReadRequest): ReadOptions['wantsPart'] {
  if (id === undefined && parts.length === 0) return undefined;
  if (parts === 'all') return () => true;
  const wanted = new Set([id ?? [], parts].flat().flatMap(spellingsOf));
  return (candidate) => wanted.has(candidate);
}

/** Whether the id names a symbol or a view that was passed over. */
export function lacksPart({ scene }: Loaded, id: string | undefined): boolean {
  if (id === undefined) return false;
  return spellingsOf(id).some((spelling) => scene.parts?.has(spelling) && !scene.parts.get(spelling)?.scene);
}
