// The text area, its line numbers, and the bar that sets its width. Lines wrap, so the numbers hang on an invisible copy
// of the text that lies behind it and wraps alike.
import { find } from './find.js';

/** Both start at 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const KEY_STEP = 40;

export class Editor {
  readonly #area = find<HTMLTextAreaElement>('#editor');
  readonly #copy = find('#lines');
  #lines: readonly string[] = [];

  /** `isReplaced` says that all of the text has gone at once, as when a document is pasted. */
  constructor(onEdit: (text: string, isReplaced: boolean) => void) {
    const area = this.#area;
    let wasAllSelected = false;
    area.addEventListener('beforeinput', () => {
      wasAllSelected = area.selectionEnd - area.selectionStart === area.value.length;
    });
    area.addEventListener('input', () => {
      this.#numberLines();
      onEdit(area.value, wasAllSelected && area.value.length > 1);
    });
    listenToSplitter(find('#splitter'), find('#source'));
  }

  show(text: string, placeholder: string): void {
    Object.assign(this.#area, { value: text, placeholder });
    this.#numberLines();
    find('#scroller').scrollTop = 0;
  }

  markError(line: number | undefined): void {
    this.#copy.querySelector('.faulty')?.classList.remove('faulty');
    if (line !== undefined) this.#copy.children[line - 1]?.classList.add('faulty');
  }

  moveCaret({ line, column }: Position): void {
    const row = this.#copy.children[line - 1];
    if (!row) return;
    const inLine = Math.min(column - 1, this.#lines[line - 1].length);
    const offset = this.#lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, inLine);
    this.#area.focus({ preventScroll: true });
    this.#area.setSelectionRange(offset, offset);
    // One line may be a whole minified file.
    const caret = document.createRange();
    caret.setStart(row.firstChild ?? row, inLine);
    const { top } = (row.firstChild ? caret : row).getBoundingClientRect();
    const scroller = find('#scroller');
    scroller.scrollBy(0, top - scroller.getBoundingClientRect().top - scroller.clientHeight / 2);
  }

  /** Replaces only the rows between the first and the last that have changed. */
  #numberLines(): void {
    const [old, lines] = [this.#lines, this.#area.value.split('\n')];
    const shared = Math.min(old.length, lines.length);
    let [head, tail] = [0, 0];
    while (head < shared && old[head] === lines[head]) head++;
    while (head + tail < shared && old[old.length - 1 - tail] === lines[lines.length - 1 - tail]) tail++;
    const changed = document.createRange();
    changed.setStart(this.#copy, head);
    changed.setEnd(this.#copy, old.length - tail);
    changed.deleteContents();
    const rows = document.createDocumentFragment();
    for (const textContent of lines.slice(head, lines.length - tail)) {
      rows.append(Object.assign(document.createElement('div'), { textContent }));
    }
    changed.insertNode(rows);
    this.#lines = lines;
  }
}

function listenToSplitter(splitter: HTMLElement, pane: HTMLElement): void {
  const widen = (width: number): void => {
    document.body.style.setProperty('--editor', `${Math.max(width, 0)}px`);
    splitter.ariaValueNow = String(Math.round((100 * pane.offsetWidth) / innerWidth));
  };
  splitter.addEventListener('pointerdown', ({ pointerId }) => splitter.setPointerCapture(pointerId));
  splitter.addEventListener('pointermove', (event) => splitter.hasPointerCapture(event.pointerId) && widen(event.x));
  splitter.addEventListener('keydown', ({ key }) => {
    if (key === 'ArrowLeft' || key === 'ArrowRight')
      widen(pane.offsetWidth + (key === 'ArrowLeft' ? -1 : 1) * KEY_STEP);
  });
}
