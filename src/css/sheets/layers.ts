/** A cascade layer. Its sublayers are weaker than its own rules, and a later one is stronger than an earlier. */
export class Layer {
  /** Set by `rankAll`. */
  rank = 0;
  readonly #sublayers = new Map<string | symbol, Layer>();

  /** The layer with a dotted name below this one. An empty name makes a new, anonymous layer. */
  sublayer(path: string): Layer {
    let layer: Layer = this;
    for (const name of path === '' ? [Symbol()] : path.split('.')) {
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
