// Enough of WebAssembly's binary format to change what a module imports and exports. Its code is left as it is.
export const [TYPE, IMPORT, MEMORY, EXPORT, ELEMENT] = [1, 2, 5, 7, 9];
export const [FUNCTION_KIND, MEMORY_KIND] = [0, 2];
const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

export class Reader {
  at = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  /** Unsigned LEB128. */
  number() {
    const byte = this.bytes[this.at++];
    return byte < 128 ? byte : byte - 128 + 128 * this.number();
  }

  sized() {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  name() {
    return Buffer.from(this.sized()).toString();
  }

  list(readItem) {
    return Array.from({ length: this.number() }, () => readItem(this));
  }
}

export const number = (value) => (value < 128 ? [value] : [128 + (value % 128), ...number(value >>> 7)]);
export const list = (items) => [...number(items.length), ...items.flat()];
export const name = (text) => list([...Buffer.from(text)]);

/** The bodies of a module's sections, by id and in order. Custom sections are dropped. */
export function readSections(module) {
  const reader = new Reader(module.subarray(HEADER.length));
  const sections = new Map();
  while (reader.at < reader.bytes.length) sections.set(reader.number(), reader.sized());
  sections.delete(0);
  return sections;
}

export function writeSections(sections) {
  const parts = [...sections].flatMap(([id, body]) => [[id, ...number(body.length)], body]);
  return Buffer.concat([HEADER, ...parts].map((part) => Buffer.from(part)));
}
