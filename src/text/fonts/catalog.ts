import type { Face } from './face.js';

/** Family names compare without regard to case or spaces, as on Linux and macOS. */
export function familyKey(name: string): string {
  return name.toLowerCase().replaceAll(' ', '');
}

const NO_FACES: readonly Face[] = [];

/** A set of faces, indexed by name. */
export class Catalog {
  readonly faces: readonly Face[];
  readonly #byFamily = new Map<string, Face[]>();
  readonly #byFullName = new Map<string, Face>();

  constructor(faces: readonly Face[]) {
    this.faces = faces;
    for (const face of faces) {
      for (const key of new Set(face.names.families.map(familyKey))) {
        const family = this.#byFamily.get(key);
        if (family) family.push(face);
        else this.#byFamily.set(key, [face]);
      }
      for (const key of face.names.fullNames.map(familyKey)) {
        if (!this.#byFullName.has(key)) this.#byFullName.set(key, face);
      }
    }
  }

  /** The faces of a family, or else the face with that full or PostScript name, which is what Illustrator writes. */
  find(key: string): readonly Face[] {
    const family = this.#byFamily.get(key);
    if (family) return family;
    const face = this.findFace(key);
    return face ? [face] : NO_FACES;
  }

  findFace(key: string): Face | undefined {
    return this.#byFullName.get(key);
  }
}
