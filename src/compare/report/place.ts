// The reader's place in the list: a card, and where it is on the screen. Browsers keep a place of their own, but not
// all of them, and none through a change of the very card that is looked at.
import type { Card } from './card.js';

export class Place {
  readonly #cards: readonly Card[];
  readonly #toolbar: HTMLElement;
  #card: Card | undefined;
  /** How far the card's top is below the toolbar: in pixels, or if it is above, as a negative share of its height. */
  #offset = 0;
  #isAtTop = true;
  /** To tell the reader's scrolling from this class's. */
  #scrolledTo = 0;

  constructor(cards: readonly Card[], toolbar: HTMLElement) {
    this.#cards = cards;
    this.#toolbar = toolbar;
    addEventListener('scroll', () => scrollY === this.#scrolledTo || this.#note());
    addEventListener('focusin', () => this.#note());
  }

  /** Undefined until the reader has gone to one. */
  get card(): Card | undefined {
    if (scrollY !== this.#scrolledTo) this.#note();
    return this.#isAtTop && !this.#card?.element.contains(document.activeElement) ? undefined : this.#card;
  }

  moveTo(card: Card): void {
    card.reveal();
    [this.#card, this.#offset, this.#isAtTop] = [card, 8, false];
    this.restore();
  }

  restore(): void {
    if (this.#card && !this.#card.element.hidden && !this.#isAtTop) {
      const { top, height } = this.#card.element.getBoundingClientRect();
      scrollBy(0, top - this.#toolbar.offsetHeight - (this.#offset < 0 ? this.#offset * height : this.#offset));
    }
    this.#scrolledTo = scrollY;
  }

  /** The card with the focus, if it is in view, or else the first of which more than an edge is. */
  #note(): void {
    const edge = this.#toolbar.offsetHeight;
    const isInView = ({ element }: Card): boolean => {
      const { top, bottom, height } = element.getBoundingClientRect();
      return height > 0 && bottom > edge + Math.min(height, innerHeight) / 4 && top < innerHeight;
    };
    const focused = this.#cards.find(({ element }) => element.contains(document.activeElement));
    this.#card = focused && isInView(focused) ? focused : this.#cards.find(isInView);
    const { top = 0, height = 1 } = this.#card?.element.getBoundingClientRect() ?? {};
    this.#offset = top < edge ? (top - edge) / height : top - edge;
    this.#isAtTop = scrollY === 0 && !focused;
    this.#scrolledTo = scrollY;
  }
}
