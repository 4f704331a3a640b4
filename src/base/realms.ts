// Tests of a value's kind that hold across realms. `instanceof` does not: under jsdom, in an iframe or in a `vm`
// context, the caller's Buffer or URL has another constructor than the one that this code sees.

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/** A Uint8Array, which a Buffer is too. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && tagOf(value) === 'Uint8Array';
}

export function isArrayBuffer(value: unknown): value is ArrayBuffer {
  return typeof value === 'object' && /^(Shared)?ArrayBuffer$/.test(tagOf(value));
}

/** The bytes of a Uint8Array or an ArrayBuffer, not copied. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (isBytes(value)) return value;
  return isArrayBuffer(value) ? new Uint8Array(value) : undefined;
}

export function isUrl(value: unknown): value is URL {
  return typeof value === 'object' && tagOf(value) === 'URL';
}

export function isAbortSignal(value: unknown): value is AbortSignal {
  const { aborted, addEventListener } = (value ?? {}) as Partial<AbortSignal>;
  return typeof aborted === 'boolean' && typeof addEventListener === 'function';
}

export function isError(value: unknown): value is Error {
  return value instanceof Error || tagOf(value) === 'Error';
}
