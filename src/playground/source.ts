// Where the document and its fonts come from: the editor, a sample, a draft, or files that are opened or dropped.
import { Drafts } from './drafts.js';
import { Editor } from './editor.js';
import { find } from './find.js';

/** A text area slows the whole page with more. */
const MOST_BYTES_SHOWN = 2 ** 19;
const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true });
const FONT_NAME = /\.(ttf|otf|ttc|woff2?)$/i;

/** `document` is another one altogether, and `edit` a part of the same. */
export type Change = 'document' | 'edit' | 'fonts';

export class Source {
  /** A file that the editor cannot show is drawn from its bytes. */
  content: string | ArrayBuffer = '';
  name = 'drawing.svg';
  /** By file name. */
  readonly fonts = new Map<string, Uint8Array>();
  readonly editor = new Editor((text, isReplaced) => this.#edit(text, isReplaced));
  readonly #drafts = new Drafts(({ name, text }) => this.#show(name, text));
  readonly #samples = document.querySelectorAll<HTMLElement>('[data-sample]');
  readonly #onChange: (change: Change) => void;

  constructor(onChange: (change: Change) => void) {
    this.#onChange = onChange;
    for (const button of this.#samples) {
      const name = String(button.dataset.sample);
      button.addEventListener('click', async () => this.#show(name, await (await fetch(name)).arrayBuffer(), button));
    }
    const chooser = find<HTMLInputElement>('#file');
    chooser.addEventListener('change', () => {
      void this.#open([...(chooser.files ?? [])]);
      // Or else choosing the same file again would be no change.
      chooser.value = '';
    });
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, (event) => this.#drag(event));
  }

  start(): void {
    if (!this.#drafts.resume()) this.#samples[0].click();
  }

  #edit(text: string, isReplaced: boolean): void {
    this.content = text;
    this.#drafts.save({ name: this.name, text });
    this.#press(undefined);
    this.#onChange(isReplaced ? 'document' : 'edit');
  }

  #drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') void this.#open([...event.dataTransfer.files]);
  }

  async #open(files: readonly File[]): Promise<void> {
    for (const file of files) {
      const bytes = await file.arrayBuffer();
      if (FONT_NAME.test(file.name)) this.#setFont(file.name, new Uint8Array(bytes));
      else this.#show(file.name, bytes);
    }
  }

  #show(name: string, content: string | ArrayBuffer, sample?: HTMLElement): void {
    const text = typeof content === 'string' ? content : textOf(content);
    this.content = text ?? content;
    this.name = name;
    this.editor.show(
      text ?? '',
      text === undefined ? `${name} is too large to edit here, or is not UTF-8 text` : 'Type some SVG',
    );
    this.#drafts.leave();
    this.#press(sample);
    this.#onChange('document');
  }

  #press(sample: HTMLElement | undefined): void {
    for (const button of this.#samples) button.ariaPressed = String(button === sample);
  }

  /** Without bytes, the font is taken away. */
  #setFont(name: string, bytes?: Uint8Array): void {
    if (bytes) this.fonts.set(name, bytes);
    else this.fonts.delete(name);
    const buttons = Array.from(this.fonts.keys(), (each) =>
      Object.assign(document.createElement('button'), {
        type: 'button',
        textContent: `${each} ×`,
        ariaLabel: `Remove the font ${each}`,
        onclick: () => this.#setFont(each),
      }),
    );
    find('#fonts').replaceChildren(...buttons);
    this.#onChange('fonts');
  }
}

function textOf(bytes: ArrayBuffer): string | undefined {
  try {
    return bytes.byteLength <= MOST_BYTES_SHOWN ? STRICT_UTF8.decode(bytes) : undefined;
  } catch {
    return undefined;
  }
}
