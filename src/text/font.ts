import { COST } from '../base/costs.js';
import { quote } from '../base/errors.js';
import { NotFetched } from '../base/not-fetched.js';
import { OBLIQUE_DEGREES } from '../base/typography.js';
import type { WarningLog } from '../base/warnings.js';
import { controlPointExtent } from '../geometry/extent.js';
import { skewing } from '../geometry/matrix.js';
import { transformPath } from '../geometry/path.js';
import type { Glyph } from '../geometry/primitive.js';
import { NOWHERE } from '../geometry/rect.js';
import type { Face } from './fonts/face.js';
import type { FontInstance } from './fonts/instance.js';
import { type Kerning, readKerning } from './fonts/kern.js';
import type { Member } from './fonts/match.js';
import { failureOf } from './fonts/sfnt.js';
import { embolden } from './glyphs/embolden.js';
import { drawGlyph } from './harfbuzz/draw.js';
import { type FontMetrics, readMetrics } from './harfbuzz/metrics.js';
import { Sandbox } from './harfbuzz/sandbox.js';
import { hasFeature, type ShapedGlyph, type ShapingJob, shapeGlyphs } from './harfbuzz/shape.js';
import { VerticalMetrics } from './harfbuzz/vertical.js';
import { LruCache } from './lru.js';
import type { TextMeter } from './meter.js';

export interface FontServices {
  readonly harfbuzz: WebAssembly.Module;
  readonly meter: TextMeter;
  readonly warnings: WarningLog;
}

const MIB = 2 ** 20;
/** Weighed by the size of the font, but at least enough that 32 are open at most. */
const sandboxes = new LruCache<Face, Sandbox>(256 * MIB);
const LEAST_SANDBOX_WEIGHT = 8 * MIB;
const outlines = new LruCache<string, Glyph>(16 * MIB);
const OUTLINE_OVERHEAD_BYTES = 512;

/** In ems, on each side of a stem. */
const FAKE_BOLD_GROWTH = 1 / 56;
const NO_OUTLINE: Glyph = { verbs: new Uint8Array(0), coords: new Float64Array(0), extent: NOWHERE };

/** A face at one setting of its axes, for the time of one document. It never throws for a bad font, but warns. */
export class Font {
  readonly face: Face;
  /** In multiples of the font size, so with `scale` in them. Undefined if the font cannot be opened. */
  readonly metrics: FontMetrics | undefined;
  /** Its em over the font size, as `size-adjust` or `font-size-adjust` makes it. */
  readonly scale: number;
  readonly #member: Member;
  readonly #instance: FontInstance;
  readonly #services: FontServices;
  readonly #variationKey: string;
  readonly #outlines = new Map<number, Glyph>();
  readonly #oldKerning: Kerning | undefined;
  #vertical: VerticalMetrics | undefined;
  #hasSmallCaps: boolean | undefined;
  #hasFailed = false;

  constructor(member: Member, instance: FontInstance, services: FontServices) {
    this.face = member.face;
    this.#member = member;
    this.#instance = instance;
    this.#services = services;
    this.#variationKey = String(instance.variations);
    // This is the first to read the face's tables, so a file that has gone since it was indexed fails here.
    this.#oldKerning = this.use((sandbox) => oldKerningOf(member.face, sandbox));
    const own = this.use(readMetrics);
    this.scale = own ? scaleOf(own, member, instance) : 1;
    this.metrics = own && adjusted(own, member, this.scale);
    if (this.metrics && !this.face.hasColor && this.face.tables.has('SVG '))
      this.warn('has colour glyphs in SVG, of which only the plain outlines are drawn');
  }

  get hasSmallCaps(): boolean {
    this.#hasSmallCaps ??= this.use((sandbox) => hasFeature(sandbox, 'GSUB', 'smcp')) ?? false;
    return this.#hasSmallCaps;
  }

  /** In visual order. There are none if the font fails. */
  shape(job: ShapingJob): ShapedGlyph[] {
    const defaults = this.#member.settings?.features ?? [];
    const features = defaults.length > 0 ? [...defaults, ...job.features] : job.features;
    const glyphs = this.use((sandbox) => shapeGlyphs(sandbox, { ...job, features })) ?? [];
    if (job.direction === 'ttb')
      return this.use((sandbox) => this.#verticalMetrics(sandbox).correct(glyphs, sandbox)) ?? [];
    const kerning = this.#oldKerning;
    if (kerning && features.findLast(([tag]) => tag === 'kern')?.[1] !== 0) {
      for (let i = 1; i < glyphs.length; i++) glyphs[i - 1].advance += kerning(glyphs[i - 1].id, glyphs[i].id);
    }
    return glyphs;
  }

  /** In ems, with y down. */
  outline(glyph: number): Glyph {
    let path = this.#outlines.get(glyph);
    if (!path) {
      path = this.#sharedOutline(glyph);
      this.#outlines.set(glyph, path);
    }
    return path;
  }

  /** Calls HarfBuzz. After a failure its memory may be in any state, so the sandbox is dropped. */
  use<Result>(call: (sandbox: Sandbox) => Result): Result | undefined {
    if (this.#hasFailed) return undefined;
    const { face } = this;
    const { harfbuzz, meter } = this.#services;
    if (face.file.fetchReal) throw new NotFetched(face.file.fetchReal);
    let sandbox = sandboxes.get(face);
    if (!sandbox) meter.budget.spend(COST.fontSandbox + face.file.size);
    // The font decides how long a call takes, so the clock is the only measure of its work.
    const start = this.#member.isUntrusted ? performance.now() : undefined;
    let result: Result | undefined;
    try {
      if (!sandbox) {
        sandbox = new Sandbox(harfbuzz, face);
        sandboxes.set(face, sandbox, Math.max(face.file.size, LEAST_SANDBOX_WEIGHT));
      }
      sandbox.setVariations(this.#variationKey, this.#instance.variations);
      result = call(sandbox);
      if (sandbox.isBloated) sandboxes.delete(face);
    } catch (error) {
      sandboxes.delete(face);
      this.#hasFailed = true;
      this.warn(`cannot be used: ${failureOf(error)}`);
    }
    if (start !== undefined) meter.budget.spend((performance.now() - start) * COST.shapingMillisecond);
    return result;
  }

  warn(problem: string): void {
    this.#services.warnings.add('invalid-font', `the font ${quote(this.face.names.family)} ${problem}`);
  }

  #verticalMetrics(sandbox: Sandbox): VerticalMetrics {
    this.#vertical ??= new VerticalMetrics(this.face.tables, readMetrics(sandbox));
    return this.#vertical;
  }

  #sharedOutline(glyph: number): Glyph {
    const { fakesBold, fakesOblique } = this.#instance;
    const key = `${this.face.id} ${this.#variationKey} ${fakesBold} ${fakesOblique} ${glyph}`;
    const known = outlines.get(key);
    if (known) return known;
    let path = this.use((sandbox) => drawGlyph(sandbox, glyph));
    if (!path) return NO_OUTLINE;
    if (fakesBold) path = embolden(path, FAKE_BOLD_GROWTH);
    if (fakesOblique) path = transformPath(skewing(-OBLIQUE_DEGREES, 0), path);
    // A small path shares its buffer with others, which the cache must not keep alive.
    const copy = { verbs: path.verbs.slice(), coords: path.coords.slice(), extent: controlPointExtent(path) };
    outlines.set(key, copy, copy.coords.byteLength + OUTLINE_OVERHEAD_BYTES);
    return copy;
  }
}

/** `font-size-adjust` is applied last, and so undoes a rule's `size-adjust`. */
function scaleOf(own: FontMetrics, { settings }: Member, { sizeAdjust }: FontInstance): number {
  return typeof sizeAdjust?.aspect === 'number'
    ? sizeAdjust.aspect / Math.abs(own[sizeAdjust.metric])
    : (settings?.scale ?? 1);
}

function adjusted(own: FontMetrics, { settings }: Member, scale: number): FontMetrics {
  if (!settings && scale === 1) return own;
  const { ascent = own.ascent, descent = own.descent, lineGap = own.lineGap } = settings ?? {};
  const metrics = { ...own, ascent, descent, lineGap };
  for (const name of Object.keys(metrics) as (keyof FontMetrics)[]) metrics[name] *= scale;
  return metrics;
}

function oldKerningOf({ tables }: Face, sandbox: Sandbox): Kerning | undefined {
  const table = !tables.has('kern') || hasFeature(sandbox, 'GPOS', 'kern') ? undefined : tables.read('kern');
  return table && readKerning(table, sandbox.unit);
}

/** A font that could be opened. */
export type OpenFont = Font & { readonly metrics: FontMetrics };
