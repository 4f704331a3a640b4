// The four cards, whose magnifiers move together.
import type { Antialias } from '../web/index.js';
import { Card, type Focus } from './card.js';
import { find } from './find.js';
import { MODES, type Picture } from './protocol.js';

const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export class Gallery {
  readonly #element = find('#modes');
  readonly #zoom = find<HTMLInputElement>('#zoom');
  readonly #cards = new Map<Antialias, Card>();
  #focus: Focus = { x: 0.56, y: 0.41 };
  #isPinned = false;

  constructor(save: (mode: Antialias) => void) {
    for (const mode of Object.keys(MODES) as Antialias[]) {
      const card = new Card(mode);
      card.saveButton.addEventListener('click', () => save(mode));
      card.enlargeButton.addEventListener('click', () => this.#toggleLarge(card));
      this.#listenTo(card.picture);
      this.#cards.set(mode, card);
      this.#element.append(card.element);
    }
    this.#zoom.addEventListener('input', () => this.#magnify());
    new ResizeObserver(() => this.#magnify()).observe(this.#element);
  }

  show(pictures: readonly Picture[]): void {
    for (const picture of pictures) this.#cards.get(picture.mode)?.show(picture);
    this.#element.classList.remove('stale');
    this.#magnify();
  }

  /** The last good pictures stay, faded, while the markup is broken. */
  fade(): void {
    this.#element.classList.add('stale');
  }

  #toggleLarge({ element, enlargeButton }: Card): void {
    const isLarge = element.classList.toggle('large');
    enlargeButton.textContent = isLarge ? 'Show all four' : 'Enlarge';
    this.#magnify();
  }

  #listenTo(picture: HTMLCanvasElement): void {
    const follow = ({ offsetX, offsetY }: MouseEvent): void =>
      this.#moveTo(offsetX / picture.clientWidth, offsetY / picture.clientHeight);
    picture.addEventListener('pointermove', (event) => this.#isPinned || follow(event));
    picture.addEventListener('click', (event) => {
      this.#isPinned = !this.#isPinned;
      follow(event);
    });
    picture.addEventListener('keydown', (event) => {
      if (!Object.hasOwn(ARROWS, event.key)) return;
      event.preventDefault();
      const [right, down] = ARROWS[event.key];
      const step = (at: number, by: number, pixels: number): number => (Math.floor(at * pixels) + by + 0.5) / pixels;
      this.#moveTo(step(this.#focus.x, right, picture.width), step(this.#focus.y, down, picture.height));
    });
  }

  #moveTo(x: number, y: number): void {
    const inside = (fraction: number): number => Math.min(Math.max(fraction, 0), 1 - Number.EPSILON);
    this.#focus = { x: inside(x), y: inside(y) };
    this.#magnify();
  }

  #magnify(): void {
    for (const card of this.#cards.values()) card.magnify(this.#focus, this.#zoom.valueAsNumber);
  }
}
