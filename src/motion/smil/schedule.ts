// Plays animations that begin and end with each other, event by event, until nothing more happens or they are seen to
// repeat. Once all fixed times have passed, what follows depends only on how far off each pending time is. So if that
// is the same at two moments, the time between them is a period, and any later moment can be looked up in it.
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { firstWhere } from '../../base/search.js';
import type { Ticks } from '../time.js';
import type { Span } from '../timeline.js';
import type { TimedElement } from './timed-element.js';
import { type Sample, sampleAt } from './timing.js';

/** From `start` on, every `period` is like the one before. */
interface Cycle {
  readonly start: Ticks;
  readonly period: Ticks;
}

/** Brent's cycle detection: one moment is remembered, and replaced after twice as many intervals each time. */
class CycleFinder {
  readonly #timedElements: readonly TimedElement[];
  readonly #budget: Budget;
  readonly #lastOffset: Ticks;
  #mark: { readonly timed: TimedElement; readonly time: Ticks; readonly futureKey: string } | undefined;
  #intervals = 0;
  #nextMark = 1;

  constructor(timedElements: readonly TimedElement[], budget: Budget) {
    this.#timedElements = timedElements;
    this.#budget = budget;
    this.#lastOffset = timedElements.reduce(
      (last, { timing }) => Math.max(last, timing.begin.offsets.at(-1) ?? 0, timing.end.offsets.at(-1) ?? 0),
      0,
    );
  }

  /** To be told of each interval that begins. */
  observe(timed: TimedElement, now: Ticks): Cycle | undefined {
    if (now <= this.#lastOffset) return undefined;
    const mark = this.#mark;
    if (mark?.timed === timed && now > mark.time && mark.futureKey === this.#futureKey(now)) {
      return { start: now, period: now - mark.time };
    }
    if (++this.#intervals === this.#nextMark) {
      this.#nextMark *= 2;
      this.#mark = { timed, time: now, futureKey: this.#futureKey(now) };
    }
    return undefined;
  }

  #futureKey(now: Ticks): string {
    this.#budget.spend(this.#timedElements.reduce((size, timed) => size + timed.size, 0) * COST.instanceOutlook);
    return this.#timedElements.map((timed) => timed.futureKey(now)).join();
  }
}

/** The whole course of a group of timed elements, none of which follows one outside it. */
export class Schedule {
  readonly #timedElements: readonly TimedElement[];
  readonly #budget: Budget;
  /** The soonest comes last. An entry is stale if its timed element's next event has moved since. */
  readonly #agenda: { readonly time: Ticks; readonly timed: TimedElement }[] = [];
  readonly #planned = new Map<TimedElement, Ticks>();
  #cycle: Cycle | undefined;

  constructor(timedElements: readonly TimedElement[], budget: Budget) {
    this.#timedElements = timedElements;
    this.#budget = budget;
    const finder = new CycleFinder(timedElements, budget);
    let now = 0;
    this.#update(new Set(timedElements), now);
    for (let next = this.#agenda.pop(); next; next = this.#agenda.pop()) {
      const { time, timed } = next;
      if (this.#planned.get(timed) !== time) continue;
      now = Math.max(now, time);
      if (this.#cycle && now >= this.#cycle.start + this.#cycle.period) break;
      this.#planned.delete(timed);
      const hasBegun = timed.advance(now);
      this.#update(new Set([timed, ...timed.dependents]), now);
      if (!hasBegun) continue;
      budget.tally('intervals', 1);
      this.#cycle ??= finder.observe(timed, now);
    }
  }

  sample(timed: TimedElement, time: Ticks): Sample | undefined {
    const cycle = this.#cycleOf(timed);
    const skipped = cycle && time > cycle.start ? time - cycle.start - ((time - cycle.start) % cycle.period) : 0;
    const { begun, timing } = timed;
    const latest = begun[firstWhere(begun.length, (i) => begun[i].since > time - skipped) - 1];
    const sample = latest && sampleAt(time - skipped, latest.interval, timing);
    return sample && { ...sample, begin: sample.begin + skipped };
  }

  /** `varies` says whether the value changes within the simple duration. Gives nothing if it never begins. */
  spanOf(timed: TimedElement, varies: boolean): Span | undefined {
    const cycle = this.#cycleOf(timed);
    const last = timed.begun.at(-1)?.interval;
    if (cycle || !last) return cycle;
    const { simpleDuration } = timed.timing;
    if (last.end < Infinity) return { end: last.end };
    return varies && simpleDuration < Infinity ? { period: simpleDuration } : { end: last.begin };
  }

  #cycleOf({ begun }: TimedElement): Cycle | undefined {
    const cycle = this.#cycle;
    return cycle && (begun.at(-1)?.since ?? -1) >= cycle.start ? cycle : undefined;
  }

  /** Passes changes on, round by round. Only a circle can take more rounds than there are timed elements, and is cut there. */
  #update(timedElements: ReadonlySet<TimedElement>, now: Ticks): void {
    let due = timedElements;
    for (let round = 0; due.size > 0 && round <= this.#timedElements.length; round++) {
      const next = new Set<TimedElement>();
      for (const timed of due) {
        this.#budget.spend(COST.intervalUpdate + timed.size * COST.instanceTime);
        if (timed.update(now)) for (const dependent of timed.dependents) next.add(dependent);
        this.#plan(timed);
      }
      due = next;
    }
  }

  #plan(timed: TimedElement): void {
    const time = timed.nextEvent;
    if (this.#planned.get(timed) === time) return;
    this.#planned.set(timed, time);
    if (time === Infinity) return;
    const agenda = this.#agenda;
    const place = firstWhere(agenda.length, (i) => agenda[i].time < time);
    this.#budget.spend(agenda.length - place);
    agenda.splice(place, 0, { time, timed });
  }
}
