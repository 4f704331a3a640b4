// The time slider of an animated document.
import { find } from './find.js';

export class Clock {
  readonly #element = find('#clock');
  readonly #slider = find<HTMLInputElement>('#time');
  readonly #button = find('#play');
  readonly #onChange: () => void;
  #duration = 0;
  #time: number | undefined;
  #frameRequest: number | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    this.#slider.addEventListener('input', () => {
      this.#pause();
      this.#moveTo(this.#slider.valueAsNumber);
    });
    this.#button.addEventListener('click', () => (this.#frameRequest === undefined ? this.#play() : this.#pause()));
  }

  /** In seconds. Until somebody chooses one, the picture is the settled one. */
  get time(): number | undefined {
    return this.#time;
  }

  reset(): void {
    this.#pause();
    this.#time = undefined;
  }

  setDuration(duration: number): void {
    this.#duration = duration;
    this.#element.hidden = duration === 0;
    this.#slider.max = String(duration);
    if (duration === 0) this.reset();
    this.#display();
  }

  #play(): void {
    const start = performance.now() - 1000 * (this.#time ?? 0);
    const tick = (): void => {
      this.#moveTo(((performance.now() - start) / 1000) % this.#duration);
      this.#frameRequest = requestAnimationFrame(tick);
    };
    this.#button.textContent = 'Pause';
    tick();
  }

  #pause(): void {
    if (this.#frameRequest !== undefined) cancelAnimationFrame(this.#frameRequest);
    this.#frameRequest = undefined;
    this.#button.textContent = 'Play';
  }

  #moveTo(time: number): void {
    this.#time = time;
    this.#display();
    this.#onChange();
  }

  #display(): void {
    this.#slider.valueAsNumber = this.#time ?? this.#duration;
    find('#seconds').textContent = this.#time === undefined ? 'settled' : `${this.#time.toFixed(2)} s`;
  }
}
