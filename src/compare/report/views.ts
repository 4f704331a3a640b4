// The three ways to look at one comparison.
import type { Region } from '../../render/settings.js';
import type { Entry, Picture } from './data.js';
import { element } from './dom.js';

export interface Look {
  readonly view: string;
  /** Undefined to fit the pictures to `room`. */
  readonly zoom: number | undefined;
  readonly marksBounds: boolean;
  /** The width, in CSS pixels, that a card has for its pictures. */
  readonly room: number;
}

const GAP = 14;
const FITTED_HEIGHT = { side: 280, single: 480 };

export function viewOf(entry: Entry, look: Look): HTMLElement[] {
  const { actual, reference, diff, bounds } = entry;
  if (!actual) return [];
  const scale = look.zoom ?? fittingScale(diff ?? actual, look);
  const marks = (): HTMLElement[] => (look.marksBounds && reference && bounds ? [mark(bounds, scale)] : []);
  const framed = (caption: string, picture: Picture): HTMLElement =>
    figure([caption], picture, scale, image(picture, scale, caption), ...marks());
  if (!reference || !diff) return [row(framed('scanvert', actual))];
  if (look.view === 'swipe') return [row(swipe(actual, reference, diff, scale, marks()))];
  const difference = framed('red differs, yellow is forgiven', diff);
  return [
    look.view === 'diff'
      ? row(difference)
      : row(framed('scanvert', actual), framed('reference', reference), difference),
  ];
}

/** Enlarges by whole numbers only, so that all pixels have one size. */
function fittingScale({ width, height }: Picture, { view, room }: Look): number {
  const scale =
    view === 'side'
      ? Math.min((room - 2 * GAP) / 3 / width, FITTED_HEIGHT.side / height)
      : Math.min(room / width, FITTED_HEIGHT.single / height);
  return scale < 1 ? scale : Math.floor(scale);
}

function image(picture: Picture, scale: number, alt: string): HTMLElement {
  return element('img', { loading: 'lazy', src: picture.url, alt, style: sizeStyle(picture, scale) });
}

function mark(bounds: Region, scale: number): HTMLElement {
  const style = `left: ${bounds.x * scale}px; top: ${bounds.y * scale}px; ${sizeStyle(bounds, scale)}`;
  return element('div', { class: 'bounds', style });
}

/** Brings each mark into its window, which shows only a part of an enlarged picture. */
export function scrollToBounds(): void {
  for (const mark of document.querySelectorAll<HTMLElement>('figure:first-child .bounds')) {
    // Measuring at once would lay out every card, and not only those in view.
    const observer = new IntersectionObserver(([{ isIntersecting }]) => {
      if (!isIntersecting) return;
      observer.disconnect();
      const window = mark.closest('.window') as HTMLElement;
      const left = mark.offsetLeft + (mark.offsetWidth - window.clientWidth) / 2;
      window.scrollTo(left, mark.offsetTop + (mark.offsetHeight - window.clientHeight) / 2);
    });
    observer.observe(mark.closest('article') as HTMLElement);
  }
}

function sizeStyle({ width, height }: Picture | Region, scale: number): string {
  return `width: ${width * scale}px; height: ${height * scale}px`;
}

function figure(captions: string[], size: Picture, scale: number, ...content: HTMLElement[]): HTMLElement {
  const sheet = element(
    'div',
    { class: scale >= 1 ? 'sheet enlarged' : 'sheet', style: sizeStyle(size, scale) },
    ...content,
  );
  const caption = element('figcaption', {}, ...captions.map((text) => element('span', {}, text)));
  return element('figure', {}, caption, element('div', { class: 'window' }, sheet));
}

function swipe(actual: Picture, reference: Picture, both: Picture, scale: number, marks: HTMLElement[]): HTMLElement {
  const slider = element('input', {
    type: 'range',
    step: '0.5',
    value: '50',
    'aria-label': 'Where the reference begins',
  });
  const made = figure(
    ['scanvert', 'reference'],
    both,
    scale,
    element('div', { class: 'layer' }, image(actual, scale, 'scanvert')),
    element('div', { class: 'layer' }, image(reference, scale, 'reference')),
    element('div', { class: 'divider' }),
    ...marks,
    slider,
  );
  const split = (): void => made.style.setProperty('--split', `${slider.value}%`);
  slider.addEventListener('input', split);
  split();
  return made;
}

/** The windows of a row scroll together, so that they show the same pixels. */
function row(...figures: HTMLElement[]): HTMLElement {
  const made = element('div', { class: 'view' }, ...figures);
  const follow = ({ target }: Event): void => {
    const { scrollLeft, scrollTop } = target as HTMLElement;
    for (const other of made.querySelectorAll('.window')) if (other !== target) other.scrollTo(scrollLeft, scrollTop);
  };
  made.addEventListener('scroll', follow, { capture: true });
  return made;
}
