// The pictures of one result. All views are made once and the stylesheet shows one, so that a change of view, zoom or
// window loses neither the focus, nor the divider, nor the part of the picture that is looked at.
import type { Region } from '../../render/settings.js';
import type { Entry, Picture } from './data.js';
import { element } from './dom.js';

export interface Look {
  readonly view: string;
  /** Undefined to fit the pictures to `room`. */
  readonly zoom: number | undefined;
  /** The width, in CSS pixels, that a card has for its pictures. */
  readonly room: number;
}

const GAP = 12;
const FITTED_HEIGHT = { side: 300, single: 480 };
const LEAST_ROOM_FOR_THREE = 600;
/** On a narrow screen, pictures that are wider than this for their height get a row each. */
const WIDEST_IN_PAIRS = 1.2;

export class Pictures {
  readonly element: HTMLElement;
  /** Of the larger picture. */
  readonly #size: Picture;
  readonly #isPair: boolean;
  readonly #swipe: HTMLInputElement;
  /** The point in the middle of every window, in the picture's pixels. */
  #centre: { x: number; y: number };
  #scale = 1;
  /** Where each window was last scrolled to by this class, and not by the reader. */
  readonly #scrolled = new Map<Element, string>();

  constructor(entry: Entry, size: Picture) {
    const { actual, reference, diff, sides, patches, bounds } = entry;
    const areas = patches ?? (reference && bounds ? [bounds] : []);
    const marks = (): HTMLElement[] => areas.map((area) => element('div', { class: 'mark', style: boxStyle(area) }));
    const framed = (role: string, name: string, picture: Picture): HTMLElement =>
      figure(role, [name], image(picture, name), ...marks());
    this.#size = size;
    this.#isPair = diff !== undefined;
    this.#centre = centreOf(areas[0] ?? { x: 0, y: 0, width: size.width, height: size.height });
    this.#swipe = slider('swipe', size.width, 'Where the reference begins');
    this.element = element('div', { class: 'pictures', style: `--width: ${size.width}; --height: ${size.height}` });
    if (actual && reference && diff) {
      this.element.append(
        framed('side', sides.actual, actual),
        framed('side', sides.reference, reference),
        framed('side diff', 'Difference', diff),
        this.#overlay(entry, actual, reference, marks()),
      );
    } else this.element.append(framed('only', actual ? sides.actual : sides.reference, size));
    this.element.addEventListener('scroll', ({ target }) => this.#follow(target as Element), { capture: true });
    this.#divideAt(this.#centre.x);
  }

  /** Only writes to the page, so that many of these cost one layout. `scroll` must follow. */
  resize({ view, zoom, room }: Look): void {
    const { width, height } = this.#size;
    const isSide = view === 'side' || !this.#isPair;
    const fitting = room >= LEAST_ROOM_FOR_THREE ? 3 : width > WIDEST_IN_PAIRS * height ? 1 : 2;
    const columns = isSide ? fitting : 1;
    const across = (room - (columns - 1) * GAP) / columns;
    const fitted = Math.min(across / width, FITTED_HEIGHT[isSide ? 'side' : 'single'] / height);
    // Enlarges by whole numbers only, so that all pixels have one size.
    this.#scale = zoom ?? (fitted < 1 ? fitted : Math.floor(fitted));
    this.element.style.setProperty('--scale', `${this.#scale}px`);
    this.element.style.setProperty('--columns', String(this.#isPair ? columns : 1));
    this.element.classList.toggle('enlarged', this.#scale >= 1);
  }

  scroll(except?: Element): void {
    for (const window of this.element.querySelectorAll('.window')) {
      if (window === except) continue;
      const { x, y } = this.#centre;
      window.scrollTo(x * this.#scale - window.clientWidth / 2, y * this.#scale - window.clientHeight / 2);
      this.#scrolled.set(window, offsetOf(window));
    }
  }

  lookAt(area: Region): void {
    this.#centre = centreOf(area);
    this.#divideAt(this.#centre.x);
    this.scroll();
  }

  /** The windows scroll together, so that they show the same pixels. */
  #follow(window: Element): void {
    if (this.#scrolled.get(window) === offsetOf(window)) return;
    this.#scrolled.delete(window);
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = window;
    this.#centre = { x: (scrollLeft + clientWidth / 2) / this.#scale, y: (scrollTop + clientHeight / 2) / this.#scale };
    this.scroll(window);
  }

  /** One picture over the other, for the swipe, the blink and the blend. */
  #overlay({ sides }: Entry, actual: Picture, reference: Picture, marks: readonly HTMLElement[]): HTMLElement {
    const blend = slider('blend', 1, 'How much of the reference shows');
    const divider = element('div', { class: 'divider' });
    const made = figure(
      'overlay',
      [sides.actual, blend, sides.reference],
      element('div', { class: 'layer' }, image(actual, sides.actual)),
      element('div', { class: 'layer' }, image(reference, sides.reference)),
      ...marks,
      divider,
    );
    made.append(this.#swipe);
    blend.addEventListener('input', () => made.style.setProperty('--blend', blend.value));
    this.#swipe.addEventListener('input', () => this.#divideAt(this.#swipe.valueAsNumber));
    const sheet = divider.parentElement as HTMLElement;
    const drag = ({ clientX }: PointerEvent): void =>
      this.#divideAt((clientX - sheet.getBoundingClientRect().left) / this.#scale);
    sheet.addEventListener('pointerdown', (event) => {
      // A finger elsewhere scrolls.
      if (!divider.checkVisibility() || (event.pointerType === 'touch' && event.target !== divider)) return;
      sheet.setPointerCapture(event.pointerId);
      drag(event);
    });
    sheet.addEventListener('pointermove', (event) => sheet.hasPointerCapture(event.pointerId) && drag(event));
    return made;
  }

  #divideAt(x: number): void {
    this.#swipe.valueAsNumber = x;
    this.element.style.setProperty('--split', this.#swipe.value);
  }
}

function centreOf({ x, y, width, height }: Region): { x: number; y: number } {
  return { x: x + width / 2, y: y + height / 2 };
}

function offsetOf({ scrollLeft, scrollTop }: Element): string {
  return `${scrollLeft} ${scrollTop}`;
}

/** The stylesheet multiplies these by the scale. */
function boxStyle({ x = 0, y = 0, width, height }: Partial<Region>): string {
  return `--x: ${x}; --y: ${y}; --width: ${width}; --height: ${height}`;
}

function image(picture: Picture, alt: string): HTMLElement {
  return element('img', { loading: 'lazy', draggable: 'false', src: picture.url, alt, style: boxStyle(picture) });
}

function slider(kind: string, max: number, label: string): HTMLInputElement {
  return element('input', { type: 'range', class: kind, max: String(max), step: 'any', 'aria-label': label });
}

function figure(role: string, caption: readonly (string | HTMLElement)[], ...content: HTMLElement[]): HTMLElement {
  const parts = caption.map((part) => (typeof part === 'string' ? element('span', {}, part) : part));
  const window = element('div', { class: 'window' }, element('div', { class: 'sheet' }, ...content));
  return element('figure', { class: role }, element('figcaption', {}, ...parts), window);
}
