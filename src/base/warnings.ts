import { printable, ScanvertError, type SourcePosition } from './errors.js';

export const WARNING_CODES = [
  'unsupported-element',
  'unsupported-feature',
  'invalid-value',
  'invalid-css',
  'broken-reference',
  'circular-reference',
  'resource-blocked',
  'resource-failed',
  'repaired-markup',
  'invalid-encoding',
  'invalid-font',
  'missing-font',
  'missing-glyph',
  'empty-picture',
  'sprite-sheet',
  'still-moving',
  'too-many-warnings',
] as const;

export type WarningCode = (typeof WARNING_CODES)[number];

/** Something in the document that was left undrawn, ignored or repaired. */
export interface Warning extends Partial<SourcePosition> {
  readonly code: WarningCode;
  readonly message: string;
  /** The tag name of the element concerned. */
  readonly element?: string;
}

/** More than anyone reads; a hostile file could otherwise make one for each of its elements. */
const MOST_WARNINGS = 200;
const TOO_MANY: Warning = { code: 'too-many-warnings', message: `only the first ${MOST_WARNINGS} warnings are listed` };

/** Collects each distinct warning once. In strict mode the first one whose code is not allowed is thrown instead. */
export class WarningLog {
  readonly warnings: Warning[] = [];
  readonly #seen = new Set<string>();
  readonly #places = new Map<object, number>();
  readonly #strict: boolean;
  readonly #allowed: readonly WarningCode[];

  constructor(strict = false, allow: readonly WarningCode[] = []) {
    this.#strict = strict;
    this.#allowed = allow;
  }

  /** `locate` is called only for a warning that is kept, since finding a line number means reading the source. */
  add(code: WarningCode, message: string, element?: string, locate?: () => SourcePosition | undefined): void {
    const describe = (): Warning => {
      const named = element === undefined ? {} : { element: printable(element) };
      return { code, message: printable(message), ...named, ...locate?.() };
    };
    if (this.#strict && !this.#allowed.includes(code)) throw strictError(describe());
    const key = `${code} ${element} ${message}`;
    if (this.#seen.has(key) || this.warnings.length > MOST_WARNINGS) return;
    this.#seen.add(key);
    this.warnings.push(this.warnings.length < MOST_WARNINGS ? describe() : { ...TOO_MANY });
  }

  /** For a warning that grows as more is found: a later one about the same subject takes the place of the first. */
  restate(subject: object, code: WarningCode, message: string): void {
    const place = this.#places.get(subject);
    if (place !== undefined) this.warnings[place] = { code, message: printable(message) };
    else {
      const count = this.warnings.length;
      this.add(code, message);
      if (this.warnings[count]?.code === code) this.#places.set(subject, count);
    }
  }

  /** For a reading that starts over, and will state the growing warnings anew. */
  withdrawRestated(): void {
    for (const place of [...this.#places.values()].reverse()) {
      const [{ code, message }] = this.warnings.splice(place, 1);
      this.#seen.delete(`${code} undefined ${message}`);
    }
    this.#places.clear();
  }
}

function strictError({ code, message, line, column }: Warning): ScanvertError {
  return new ScanvertError('strict', `${message} [${code}]`, { line, column });
}
