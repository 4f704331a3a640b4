// The intervals of one animation element, as SMIL's timing model makes them one after another. Its current interval
// is worked out ahead of time, because others may begin some time before it ends.
import { firstWhere } from '../../base/search.js';
import { HORIZON, type Ticks } from '../time.js';
import { activeEnd, type Interval, type Syncbase, type TimeList, type Timing } from './timing.js';

/** What a syncbase makes of one interval of its animation. It moves when the interval does. */
interface Instance {
  readonly syncbase: Syncbase;
  readonly interval: Interval;
  readonly timing: Timing;
}

function timeOf({ syncbase: { edge, offset }, interval, timing }: Instance): Ticks {
  if (typeof edge === 'string') return interval[edge] + offset;
  const repeat = interval.begin + edge * timing.simpleDuration;
  return edge > 0 && repeat < interval.end ? repeat + offset : Infinity;
}

/** The times of a `begin` or an `end` attribute that are known so far. */
class InstanceTimes {
  readonly #offsets: readonly Ticks[];
  #instances: Instance[] = [];
  #hasForgotten = false;

  constructor({ offsets }: TimeList) {
    this.#offsets = offsets;
  }

  get size(): number {
    // Times before the document's begin are tried one by one.
    return this.#instances.length + firstWhere(this.#offsets.length, (i) => this.#offsets[i] >= 0);
  }

  get isEmpty(): boolean {
    return !this.#hasForgotten && this.firstFrom(-Infinity) === Infinity;
  }

  add(instance: Instance): void {
    this.#instances.push(instance);
  }

  firstFrom(earliest: Ticks): Ticks {
    const offsets = this.#offsets;
    let first = offsets[firstWhere(offsets.length, (i) => offsets[i] >= earliest)] ?? Infinity;
    for (const instance of this.#instances) {
      const time = timeOf(instance);
      if (time >= earliest && time < first) first = time;
    }
    return first;
  }

  /** Drops what lies before a moment and can no longer move, so that the list stays short in an endless chain. */
  forgetBefore(moment: Ticks): void {
    const isLive = (instance: Instance): boolean =>
      instance.interval.end >= moment || (timeOf(instance) >= moment && timeOf(instance) < Infinity);
    if (this.#instances.every(isLive)) return;
    this.#instances = this.#instances.filter(isLive);
    this.#hasForgotten = true;
  }

  /** How long it is until each time that is still to come. */
  futureKey(now: Ticks): Ticks[] {
    return this.#instances.map((instance) => timeOf(instance) - now).filter((wait) => wait >= 0);
  }
}

/** An interval that has begun. It shows from `since`, which is later than its begin if that was learnt too late. */
export interface BegunInterval {
  readonly interval: Interval;
  readonly since: Ticks;
}

export class TimedElement {
  readonly timing: Timing;
  readonly begun: BegunInterval[] = [];
  /** The timed elements whose times follow from this one's. */
  readonly dependents = new Set<TimedElement>();
  readonly #subscriptions: { readonly times: InstanceTimes; readonly syncbase: Syncbase }[] = [];
  readonly #times: Readonly<Record<'begin' | 'end', InstanceTimes>>;
  /** The interval that is active or comes next. It begins at infinity for as long as there is none. */
  #current: Interval = { begin: Infinity, end: Infinity };
  #isActive = false;

  constructor(timing: Timing) {
    this.timing = timing;
    this.#times = { begin: new InstanceTimes(timing.begin), end: new InstanceTimes(timing.end) };
  }

  /** A measure of what one look at its times costs. */
  get size(): number {
    return 1 + this.#times.begin.size + this.#times.end.size + this.#subscriptions.length;
  }

  /** When it next begins, ends or restarts. */
  get nextEvent(): Ticks {
    const { begin, end } = this.#current;
    if (!this.#isActive) return begin;
    const { restart } = this.timing;
    return restart === 'never' || restart === 'whenNotActive'
      ? end
      : Math.min(end, this.#times.begin.firstFrom(begin + 1));
  }

  follow(source: TimedElement, list: 'begin' | 'end', syncbase: Syncbase): void {
    const times = this.#times[list];
    source.dependents.add(this);
    source.#subscriptions.push({ times, syncbase });
    times.add({ syncbase, interval: source.#current, timing: source.timing });
  }

  /** Goes past its next event. Gives whether an interval began. */
  advance(now: Ticks): boolean {
    if (this.#isActive) {
      const end = this.nextEvent;
      this.#isActive = false;
      // Cutting the interval short may move the very time that restarts it, so the next is worked out first.
      const interval = end < this.#current.end ? this.#nextInterval(end) : { begin: Infinity, end: Infinity };
      this.#current.end = end;
      this.#current = interval;
      for (const { times, syncbase } of this.#subscriptions) times.add({ syncbase, interval, timing: this.timing });
      if (interval.begin > now) this.update(now);
    }
    if (this.#current.begin > now) return false;
    this.#isActive = true;
    this.begun.push({ interval: this.#current, since: now });
    return true;
  }

  /** Works the current interval out from the times that are known now. Gives whether it has changed. */
  update(now: Ticks): boolean {
    const current = this.#current;
    const { begin, end } = this.#isActive ? this.#restOfActive(now) : this.#nextInterval();
    const hasChanged = begin !== current.begin || end !== current.end;
    current.begin = begin;
    current.end = end;
    this.#times.begin.forgetBefore(this.#isActive ? now : Math.min(begin, now));
    this.#times.end.forgetBefore(this.#isActive && end === Infinity ? now : Math.min(begin, now));
    return hasChanged;
  }

  /** All that decides its future, as seen from now. */
  futureKey(now: Ticks): string {
    const { begin, end } = this.#current;
    const { begin: begins, end: ends } = this.#times;
    return `${this.#isActive ? '' : begin - now} ${end - now} ${begins.futureKey(now)} ${ends.futureKey(now)}`;
  }

  #restOfActive(now: Ticks): Interval {
    const { begin, end } = this.#current;
    const listed = this.#listedEnd(begin) ?? Infinity;
    return { begin, end: Math.max(activeEnd(this.timing, begin, listed), Math.min(now, end)) };
  }

  /** An interval that is over before the document begins does not count. */
  #nextInterval(restartAt?: Ticks): Interval {
    const last = this.begun.at(-1)?.interval;
    let earliest = restartAt ?? (last ? Math.max(last.end, last.begin + 1) : -HORIZON);
    while (!last || this.timing.restart !== 'never') {
      const begin = this.#times.begin.firstFrom(earliest);
      const listed = begin < Infinity ? this.#listedEnd(begin) : undefined;
      if (listed === undefined) break;
      const end = activeEnd(this.timing, begin, listed);
      if (end > 0 || begin === 0) return { begin, end };
      earliest = Math.max(end, begin + 1);
    }
    return { begin: Infinity, end: Infinity };
  }

  /** Gives nothing if all the ends that there can be have passed. An end that closed the last interval is used up. */
  #listedEnd(begin: Ticks): Ticks | undefined {
    const ends = this.#times.end;
    const previous = this.begun.at(this.#isActive ? -2 : -1)?.interval;
    const end = ends.firstFrom(previous?.end === begin ? begin + 1 : begin);
    return end < Infinity || this.timing.end.isOpen || ends.isEmpty ? end : undefined;
  }
}
