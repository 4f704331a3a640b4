import { type Components, isSign } from './components.js';

/** A cascade layer. Its sublayers are weaker than its own rules, and a later one is stronger than an earlier. */
export class Layer {
  /** Set by `rankAll`. */
  rank = 0;
  readonly #sublayers = new Map<string | symbol, Layer>();

  /** The layer at a path of names below this one. An empty path makes a new, anonymous layer. */
  sublayer(path: readonly string[]): Layer {
    let layer: Layer = this;
    for (const name of path.length === 0 ? [Symbol()] : path) {
      const next = layer.#sublayers.get(name) ?? new Layer();
      layer.#sublayers.set(name, next);
      layer = next;
    }
    return layer;
  }

  /** Numbers this layer and all below it, counting down from the strongest. */
  rankAll(): void {
    const pending: Layer[] = [this];
    for (let rank = 0, layer = pending.pop(); layer; layer = pending.pop()) {
      layer.rank = rank--;
      for (const sublayer of layer.#sublayers.values()) pending.push(sublayer);
    }
  }
}

/** The names in `a.b.c`. An anonymous layer has none. */
export function parseLayerName(components: Components): string[] | undefined {
  const alternates = components.every((each, i) => (i % 2 === 0 ? each.kind === 'ident' : isSign(each, '.')));
  if (!alternates || isSign(components.at(-1), '.')) return undefined;
  return components.filter(({ kind }) => kind === 'ident').map(({ value }) => value);
}
