// When a document comes to rest is known only once it has been read, for a CSS animation may belong to a copy that
// `use` makes, or to an SVG in an image. So each animation reports here as it is met, and is drawn at the latest end
// so far. That is right for all that end. If a loop was drawn too early, the document is read once more.
import { type Ticks, toSeconds, toTicks } from './time.js';

/** An animation changes for the last time at its `end`, or goes on for ever with a `period`. */
export type Span = { readonly end: Ticks } | { readonly period: Ticks };

/** What a reading asks of the animations of a document and the images in it, and what it learns of them. */
export interface Playback {
  /** In seconds. Without it, the picture is the settled one. */
  readonly time: number | undefined;
  /** Made only if something is animated. */
  timeline?: Timeline;
}

/** Loops that take longer than this to come round together are not waited for. */
const LONGEST_COMMON_PERIOD = toTicks(30);

export class Timeline {
  readonly #asked: Ticks | undefined;
  #lastEnd = 0;
  #longestPeriod = 0;
  #commonPeriod = 1;
  #firstLoopDrawnAt: Ticks | undefined;

  constructor(seconds: number | undefined) {
    this.#asked = seconds === undefined ? undefined : toTicks(seconds);
  }

  /** Takes note of some animations, and gives the moment at which to draw them. */
  momentFor(spans: readonly Span[]): Ticks {
    for (const span of spans) {
      if ('end' in span) this.#lastEnd = Math.max(this.#lastEnd, span.end);
      else this.#addPeriod(span.period);
    }
    if (this.loops) this.#firstLoopDrawnAt ??= this.#lastEnd;
    return this.#asked ?? this.#lastEnd;
  }

  get loops(): boolean {
    return this.#longestPeriod > 0;
  }

  /** The second at which the last animation that has an end has ended. */
  get settledAt(): number {
    return toSeconds(this.#lastEnd);
  }

  /** Whether the settled picture was asked for, and a loop was drawn before it was known when that is. */
  get isOutOfStep(): boolean {
    return this.#asked === undefined && (this.#firstLoopDrawnAt ?? this.#lastEnd) !== this.#lastEnd;
  }

  /** The seconds that it takes to see everything: all that ends, and whole periods of the loops. */
  get duration(): number {
    if (!this.loops) return this.settledAt;
    const period = this.#commonPeriod <= LONGEST_COMMON_PERIOD ? this.#commonPeriod : this.#longestPeriod;
    return toSeconds(Math.max(Math.ceil(this.#lastEnd / period), 1) * period);
  }

  #addPeriod(period: Ticks): void {
    this.#longestPeriod = Math.max(this.#longestPeriod, period);
    if (this.#commonPeriod <= LONGEST_COMMON_PERIOD)
      this.#commonPeriod = leastCommonMultiple(this.#commonPeriod, period);
  }
}

export function leastCommonMultiple(a: number, b: number): number {
  let [divisor, rest] = [a, b];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}
