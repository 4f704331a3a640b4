import type { XmlElement } from './tree.js';

type Namespace = XmlElement['namespace'] | 'xlink';

const KNOWN: ReadonlyMap<string, Namespace> = new Map([
  ['http://www.w3.org/2000/svg', 'svg'],
  ['http://www.w3.org/1999/xhtml', 'html'],
  ['http://www.w3.org/1999/xlink', 'xlink'],
]);

/** What the tree calls the namespace of an element. */
export function namespaceAt(address: string): XmlElement['namespace'] {
  const namespace = KNOWN.get(address);
  return namespace === 'svg' || namespace === 'html' ? namespace : 'other';
}

/** The prefix that attributes of a namespace have in the tree, if that is always the same. */
export function attributePrefixFor(address: string): string | undefined {
  if (address === 'http://www.w3.org/XML/1998/namespace') return 'xml';
  return KNOWN.get(address) === 'xlink' ? 'xlink' : undefined;
}

interface Shadowed {
  readonly depth: number;
  readonly prefix: string;
  readonly namespace: Namespace | undefined;
}

/** The prefixes in scope. The usual ones need no declaration, since markup cut from a page has none. */
export class Namespaces {
  #default: Namespace = 'svg';
  readonly #prefixes = new Map<string, Namespace | undefined>().set('svg', 'svg').set('xlink', 'xlink');
  /** What to restore as elements close, innermost last. */
  readonly #shadowed: Shadowed[] = [];

  /**
   * Takes an element's declarations out of `attributes`, and gives its XLink attributes their usual prefix.
   * Returns the addresses of the namespaces that the tree has no name for, by prefix.
   */
  declare(attributes: string[], depth: number): Map<string, string> | undefined {
    let others: Map<string, string> | undefined;
    let kept = 0;
    for (let i = 0; i < attributes.length; i += 2) {
      const name = attributes[i];
      if (name === 'xmlns' || name.startsWith('xmlns:')) {
        const [prefix, address] = [name.slice('xmlns:'.length), attributes[i + 1]];
        this.#bind(prefix, KNOWN.get(address) ?? 'other', depth);
        if (prefix !== '' && !KNOWN.has(address)) others = (others ?? new Map()).set(prefix, address);
      } else {
        attributes[kept++] = name;
        attributes[kept++] = attributes[i + 1];
      }
    }
    if (kept < attributes.length) attributes.length = kept;
    for (let i = 0; i < kept; i += 2) attributes[i] = this.#canonicalName(attributes[i]);
    return others;
  }

  /** A child of `foreignObject` that declares nothing is HTML, as it is in a page. */
  implyHtml(name: string, depth: number): void {
    if (name !== 'svg') this.#bind('', 'html', depth);
  }

  ofElement(prefix: string): XmlElement['namespace'] {
    const namespace = this.#lookUp(prefix);
    return namespace === 'svg' || namespace === 'html' ? namespace : 'other';
  }

  leave(depth: number): void {
    const shadowed = this.#shadowed;
    while (shadowed.length > 0 && shadowed[shadowed.length - 1].depth === depth) {
      const { prefix, namespace } = shadowed.pop() as Shadowed;
      this.#set(prefix, namespace);
    }
  }

  #canonicalName(name: string): string {
    const colon = name.indexOf(':');
    if (colon < 0) return name;
    const prefix = name.slice(0, colon);
    const isXlink = this.#lookUp(prefix) === 'xlink';
    if (isXlink === (prefix === 'xlink')) return name;
    return (isXlink ? 'xlink' : 'other') + name.slice(colon);
  }

  #bind(prefix: string, namespace: Namespace, depth: number): void {
    this.#shadowed.push({ depth, prefix, namespace: this.#lookUp(prefix) });
    this.#set(prefix, namespace);
  }

  #lookUp(prefix: string): Namespace | undefined {
    return prefix === '' ? this.#default : this.#prefixes.get(prefix);
  }

  #set(prefix: string, namespace: Namespace | undefined): void {
    if (prefix === '') this.#default = namespace ?? 'svg';
    else this.#prefixes.set(prefix, namespace);
  }
}
