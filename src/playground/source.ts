// Where the document comes from: the editor, a sample, or a file that is opened or dropped.
import { find } from './find.js';

/** A text area slows the whole page with more. */
const MOST_BYTES_SHOWN = 2 ** 19;
const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true });

export class Source {
  /** A file that the editor cannot show is drawn from its bytes. */
  content: string | ArrayBuffer = '';
  name = 'drawing.svg';
  readonly #editor = find<HTMLTextAreaElement>('#editor');
  readonly #samples = document.querySelectorAll<HTMLElement>('[data-sample]');
  readonly #onChange: (isAnother: boolean) => void;

  constructor(onChange: (isAnother: boolean) => void) {
    this.#onChange = onChange;
    this.#editor.addEventListener('input', () => {
      this.content = this.#editor.value;
      onChange(false);
    });
    for (const button of this.#samples) {
      const name = String(button.dataset.sample);
      button.addEventListener('click', async () => this.#open(new File([await (await fetch(name)).blob()], name)));
    }
    const chooser = find<HTMLInputElement>('#file');
    chooser.addEventListener('change', () => this.#open(chooser.files?.[0]));
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, (event) => this.#drag(event));
    this.#samples[0].click();
  }

  #drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') void this.#open(event.dataTransfer.files[0]);
  }

  async #open(file: File | undefined): Promise<void> {
    if (!file) return;
    const bytes = await file.arrayBuffer();
    const text = textOf(bytes);
    this.content = text ?? bytes;
    this.name = file.name;
    this.#editor.value = text ?? '';
    this.#editor.placeholder = text ? 'Type some SVG' : `${file.name} is too large to edit here, or is not UTF-8 text`;
    for (const button of this.#samples) button.ariaPressed = String(button.dataset.sample === file.name);
    this.#onChange(true);
  }
}

function textOf(bytes: ArrayBuffer): string | undefined {
  try {
    return bytes.byteLength <= MOST_BYTES_SHOWN ? STRICT_UTF8.decode(bytes) : undefined;
  } catch {
    return undefined;
  }
}
