// What was typed. The first edit of a sample or a file starts a draft, which outlasts other documents and a reload.
import { find } from './find.js';

export interface Draft {
  readonly name: string;
  readonly text: string;
}

/** Followed by the time at which the draft began, so that keys sort by age and two tabs do not share one. */
const KEY_START = 'scanvert-draft-';
const MOST_DRAFTS = 20;

export class Drafts {
  readonly #list = find<HTMLSelectElement>('#drafts');
  readonly #drafts = new Map<string, Draft>();
  /** Those that the browser would not store. */
  readonly #unsaved = new Set<string>();
  readonly #open: (draft: Draft) => void;
  #current: string | undefined;

  constructor(open: (draft: Draft) => void) {
    this.#open = open;
    withStorage((storage) => {
      const keys = Object.keys(storage).filter((key) => key.startsWith(KEY_START));
      for (const key of keys.sort()) this.#drafts.set(key, JSON.parse(storage[key]));
    });
    this.#list.addEventListener('change', () => this.resume(this.#list.value));
    addEventListener('beforeunload', (event) => this.#unsaved.size > 0 && event.preventDefault());
  }

  /** Opens a draft, by default the newest, and says whether there is one. */
  resume(key = [...this.#drafts.keys()].at(-1) ?? ''): boolean {
    const draft = this.#drafts.get(key);
    if (draft) this.#open(draft);
    this.#select(draft && key);
    return draft !== undefined;
  }

  /** The next edit starts another draft. */
  leave(): void {
    this.#select(undefined);
  }

  save(draft: Draft): void {
    const key = this.#current ?? KEY_START + Date.now();
    this.#drafts.set(key, draft);
    for (const old of [...this.#drafts.keys()].slice(0, -MOST_DRAFTS).filter((each) => each !== key)) {
      this.#drafts.delete(old);
      withStorage((storage) => storage.removeItem(old));
    }
    if (withStorage((storage) => storage.setItem(key, JSON.stringify(draft)))) this.#unsaved.delete(key);
    else this.#unsaved.add(key);
    if (key !== this.#current) this.#select(key);
  }

  #select(key: string | undefined): void {
    this.#current = key;
    const options = Array.from(this.#drafts, ([each, { name }]) => {
      const time = new Date(Number(each.slice(KEY_START.length)));
      return new Option(`${name}, ${time.toLocaleString([], { dateStyle: 'short', timeStyle: 'short' })}`, each);
    });
    this.#list.replaceChildren(Object.assign(new Option('Your drafts', ''), { disabled: true }), ...options.reverse());
    this.#list.value = key ?? '';
    this.#list.hidden = options.length === 0;
  }
}

/** Storage may be full, or switched off. Says whether it worked. */
function withStorage(use: (storage: Storage) => void): boolean {
  try {
    use(localStorage);
    return true;
  } catch {
    return false;
  }
}
