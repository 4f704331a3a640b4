// Plays animations that begin and end with each other, event by event, until nothing more happens or they are seen to
// repeat. Once all fixed times have passed, what follows depends only on how far off each pending time is. So if that
// is the same at two moments, the time between them is a period, and any later moment can be looked up in it.
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { firstWhere } from '../../base/search.js';
import type { Ticks } from '../time.js';
import type { Span } from '../timeline.js';
import { type Sample, sampleAt } from './timing.js';
import type { Track } from './track.js';

/** From `start` on, every `period` is like the one before. */
interface Cycle {
  readonly start: Ticks;
  readonly period: Ticks;
}

/** Brent's cycle detection: one moment is remembered, and replaced after twice as many intervals each time. */
class CycleFinder {
  readonly #tracks: readonly Track[];
  readonly #budget: Budget;
  readonly #lastOffset: Ticks;
  #mark: { readonly witness: Track; readonly time: Ticks; readonly outlook: string } | undefined;
  #intervals = 0;
  #nextMark = 1;

  constructor(tracks: readonly Track[], budget: Budget) {
    this.#tracks = tracks;
    this.#budget = budget;
    this.#lastOffset = tracks.reduce(
      (last, { timing }) => Math.max(last, timing.begin.offsets.at(-1) ?? 0, timing.end.offsets.at(-1) ?? 0),
      0,
    );
  }

  /** To be told of each interval that begins. */
  observe(track: Track, now: Ticks): Cycle | undefined {
    if (now <= this.#lastOffset) return undefined;
    const mark = this.#mark;
    if (mark?.witness === track && now > mark.time && mark.outlook === this.#outlook(now)) {
      return { start: now, period: now - mark.time };
    }
    if (++this.#intervals === this.#nextMark) {
      this.#nextMark *= 2;
      this.#mark = { witness: track, time: now, outlook: this.#outlook(now) };
    }
    return undefined;
  }

  #outlook(now: Ticks): string {
    this.#budget.spend(this.#tracks.reduce((size, track) => size + track.size, 0) * COST.instanceOutlook);
    return this.#tracks.map((track) => track.outlook(now)).join();
  }
}

/** The whole course of a group of tracks, none of which follows one outside it. */
export class Schedule {
  readonly #tracks: readonly Track[];
  readonly #budget: Budget;
  /** The soonest comes last. An entry is stale if its track's next event has moved since. */
  readonly #agenda: { readonly time: Ticks; readonly track: Track }[] = [];
  readonly #planned = new Map<Track, Ticks>();
  #cycle: Cycle | undefined;

  constructor(tracks: readonly Track[], budget: Budget) {
    this.#tracks = tracks;
    this.#budget = budget;
    const finder = new CycleFinder(tracks, budget);
    let now = 0;
    this.#update(new Set(tracks), now);
    for (let next = this.#agenda.pop(); next; next = this.#agenda.pop()) {
      const { time, track } = next;
      if (this.#planned.get(track) !== time) continue;
      now = Math.max(now, time);
      if (this.#cycle && now >= this.#cycle.start + this.#cycle.period) break;
      this.#planned.delete(track);
      const hasBegun = track.advance(now);
      this.#update(new Set([track, ...track.dependents]), now);
      if (!hasBegun) continue;
      budget.tally('intervals', 1);
      this.#cycle ??= finder.observe(track, now);
    }
  }

  sample(track: Track, time: Ticks): Sample | undefined {
    const cycle = this.#cycleOf(track);
    const skipped = cycle && time > cycle.start ? time - cycle.start - ((time - cycle.start) % cycle.period) : 0;
    const { played, timing } = track;
    const latest = played[firstWhere(played.length, (i) => played[i].since > time - skipped) - 1];
    const sample = latest && sampleAt(time - skipped, latest.interval, timing);
    return sample && { ...sample, begin: sample.begin + skipped };
  }

  /** `varies` says whether the value changes within the simple duration. Gives nothing if it never begins. */
  spanOf(track: Track, varies: boolean): Span | undefined {
    const cycle = this.#cycleOf(track);
    const last = track.played.at(-1)?.interval;
    if (cycle || !last) return cycle;
    const { simpleDuration } = track.timing;
    if (last.end < Infinity) return { end: last.end };
    return varies && simpleDuration < Infinity ? { period: simpleDuration } : { end: last.begin };
  }

  #cycleOf({ played }: Track): Cycle | undefined {
    const cycle = this.#cycle;
    return cycle && (played.at(-1)?.since ?? -1) >= cycle.start ? cycle : undefined;
  }

  /** Passes changes on, round by round. Only a circle can take more rounds than there are tracks, and is cut there. */
  #update(tracks: ReadonlySet<Track>, now: Ticks): void {
    let due = tracks;
    for (let round = 0; due.size > 0 && round <= this.#tracks.length; round++) {
      const next = new Set<Track>();
      for (const track of due) {
        this.#budget.spend(COST.intervalUpdate + track.size * COST.instanceTime);
        if (track.update(now)) for (const dependent of track.dependents) next.add(dependent);
        this.#plan(track);
      }
      due = next;
    }
  }

  #plan(track: Track): void {
    const time = track.nextEvent;
    if (this.#planned.get(track) === time) return;
    this.#planned.set(track, time);
    if (time === Infinity) return;
    const agenda = this.#agenda;
    const place = firstWhere(agenda.length, (i) => agenda[i].time < time);
    this.#budget.spend(agenda.length - place);
    agenda.splice(place, 0, { time, track });
  }
}
