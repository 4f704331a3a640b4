// One result: its verdict, what changed, and its pictures.
import type { Patch } from '../patches.js';
import type { Entry } from './data.js';
import { element } from './dom.js';
import { type Look, Pictures } from './pictures.js';

export const WORST_FIRST = ['error', 'failed', 'new', 'removed', 'updated', 'passed'] as const;

export type Status = (typeof WORST_FIRST)[number];

export function statusOf({ status, reason }: Entry): Status {
  return reason === 'missing-baseline' ? 'new' : reason === 'missing-input' ? 'removed' : status;
}

export class Card {
  readonly entry: Entry;
  readonly status: Status;
  /** The end of its own address. */
  readonly hash: string;
  readonly element: HTMLElement;
  /** Made when the card is first unfolded. */
  pictures: Pictures | undefined;
  readonly #details: HTMLDetailsElement;
  readonly #summary: HTMLElement;

  constructor(entry: Entry, currentLook: () => Look) {
    this.entry = entry;
    this.status = statusOf(entry);
    this.hash = `#${encodeURIComponent(entry.input).replaceAll('%2F', '/')}`;
    this.#summary = element(
      'summary',
      {},
      element('span', { class: 'status' }, this.status),
      element('h2', {}, entry.input),
      element('span', { class: 'measures' }, measuresOf(entry)),
    );
    this.#details = element('details', {}, this.#summary);
    const link = element('a', { href: this.hash, class: 'link', 'aria-label': `Link to ${entry.input}` }, '#');
    this.element = element('article', { 'data-status': this.status }, this.#details, link);
    this.#details.addEventListener('toggle', () => {
      if (!this.#details.open || this.#details.childElementCount > 1) return;
      this.#fill();
      this.pictures?.resize(currentLook());
      this.pictures?.scroll();
    });
    if (this.status === 'passed') return;
    this.#fill();
    this.#details.open = true;
  }

  get isFailure(): boolean {
    return this.status !== 'passed' && this.status !== 'updated';
  }

  reveal(): void {
    this.#details.open = true;
    this.#summary.focus({ preventScroll: true });
  }

  #fill(): void {
    const { message, error, warnings, patches = [], actual, reference, diff } = this.entry;
    const size = diff ?? actual ?? reference;
    this.pictures = size && new Pictures(this.entry, size);
    const place = error?.line === undefined ? '' : `line ${error.line}, column ${error.column}: `;
    // The list of patches says the rest, and more.
    const verdict = patches.length > 0 ? message.replace(/\. At \d+, \d+: .*/, '') : message;
    const notes = warnings.map((warning) => element('li', {}, `${warning.message} [${warning.code}]`));
    this.#details.append(
      element('p', { class: 'message' }, place + verdict),
      element('ul', { class: 'warnings' }, ...notes),
      this.pictures?.element ?? '',
      element('ul', { class: 'patches' }, ...patches.map((patch) => this.#patchItem(patch))),
    );
  }

  #patchItem(patch: Patch): HTMLElement {
    const { x, y, width, height, elements } = patch;
    const button = element('button', { type: 'button' }, `${width} × ${height} at ${x}, ${y}`);
    button.addEventListener('click', () => this.pictures?.lookAt(patch));
    return element('li', {}, button, ...elements.map(({ label }) => element('code', {}, label)));
  }
}

function measuresOf({ actual, reference, maxDelta, meanDelta = 0, warnings }: Entry): string {
  const size = actual ?? reference;
  const parts = size ? [`${size.width} × ${size.height}`] : [];
  if (actual && reference) parts.push(`largest error ${maxDelta}`, `mean ${meanDelta.toFixed(2)}`);
  if (warnings.length > 0) parts.push(`${warnings.length} ${warnings.length === 1 ? 'warning' : 'warnings'}`);
  return parts.join(' · ');
}
