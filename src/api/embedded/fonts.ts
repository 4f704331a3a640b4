import type { Catalog } from '../../text/fonts/catalog.js';
import { catalogOf, FONT_INDEX } from './font-index.js';
import { importFile } from './wasm.js';

let catalog: Catalog | undefined;

/** Only the result is kept: in workerd, a request may not wait on what another one has started. */
export async function embeddedCatalog(): Promise<Catalog> {
  if (catalog) return catalog;
  const index = await importFile(FONT_INDEX);
  catalog ??= catalogOf(index, { fetch: importFile });
  return catalog;
}
