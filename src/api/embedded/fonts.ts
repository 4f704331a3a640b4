// The fallback font, a style at a time. Which styles a document needs is known only when its text is shaped, so each
// starts as a stand-in that can be matched. Shaping with one fetches the real file, and the reading starts over.
import EMBEDDED_FONTS from '#embedded/fonts';
import { Catalog } from '../../text/fonts/catalog.js';
import { Face } from '../../text/fonts/face.js';
import { fileInMemory } from '../../text/fonts/sfnt.js';
import { unpack } from './unpack.js';

let faces: Face[] | undefined;
let catalog: Catalog | undefined;

export async function embeddedCatalog(): Promise<Catalog> {
  if (!faces) {
    const standIns = await Promise.all(EMBEDDED_FONTS.map(({ standIn }) => unpack(standIn)));
    faces ??= standIns.map((bytes, i) => new Face({ ...fileInMemory(bytes), fetchReal: () => fetchReal(i) }, 0));
  }
  catalog ??= new Catalog([...faces]);
  return catalog;
}

async function fetchReal(index: number): Promise<void> {
  const bytes = await unpack((await EMBEDDED_FONTS[index].load()).default);
  if (!faces?.[index].file.fetchReal) return;
  faces[index] = new Face(fileInMemory(bytes), 0);
  catalog = undefined;
}
