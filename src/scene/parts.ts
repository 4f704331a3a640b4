// Symbols and views: the pictures that a document holds beside its own.
import { hasArea } from '../geometry/rect.js';
import type { Scene } from './nodes.js';

export const SPRITE_SHEET_HINT =
  'the document is a sprite sheet, and shows none of its symbols: draw each with --symbols, or one with --id';

export function isSpriteSheet({ width, height, root, parts }: Scene): boolean {
  if (parts === undefined || (width > 0 && height > 0 && hasArea(root.bounds))) return false;
  return [...parts.values()].some(({ kind }) => kind === 'symbol');
}

/** An id may be given as a link has it, after a `#`. One that itself starts with that comes first. */
export function spellingsOf(id: string): string[] {
  return id.startsWith('#') ? [id, id.slice(1)] : [id];
}
