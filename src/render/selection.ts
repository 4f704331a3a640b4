// What the `id` option selects: a symbol or a view, which is a page of its own, or a node of the scene.
import { quote, ScanvertError } from '../base/errors.js';
import { IDENTITY, type Matrix, multiply } from '../geometry/matrix.js';
import { createGroup } from '../scene/build.js';
import type { Group, Scene, SceneNode } from '../scene/nodes.js';
import { isSpriteSheet, SPRITE_SHEET_HINT, spellingsOf } from '../scene/parts.js';

export interface Selected {
  readonly scene: Scene;
  /** Without one, the whole page is drawn. */
  readonly element?: SceneNode;
}

export function select(scene: Scene, id: string | undefined, keepsPage = false): Selected {
  if (id === undefined) return { scene };
  for (const spelling of spellingsOf(id)) {
    const part = scene.parts?.get(spelling)?.scene;
    if (part && keepsPage) {
      throw new ScanvertError(
        'id-not-found',
        `${quote(id)} is a symbol or a view, and has no place on the page to keep`,
      );
    }
    if (part) return { scene: part };
    const found = findById(scene.root, spelling);
    if (found) return { scene, element: keepsPage ? withAncestors(found) : withoutAncestors(found) };
  }
  throw new ScanvertError('id-not-found', `no symbol, view or element that is drawn has the id ${quote(id)}`);
}

export function holdsId({ parts, root }: Scene, id: string | undefined): boolean {
  return (
    id === undefined || spellingsOf(id).some((spelling) => parts?.get(spelling)?.scene ?? findById(root, spelling))
  );
}

/** For a selection of which no image can be made. */
export function sizeError({ scene, element }: Selected, problem: string): ScanvertError {
  return new ScanvertError('invalid-size', !element && isSpriteSheet(scene) ? SPRITE_SHEET_HINT : problem);
}

interface Found {
  readonly node: SceneNode;
  readonly parent?: Found & { readonly node: Group };
}

function findById(root: SceneNode, id: string): Found | undefined {
  const pending: Found[] = [{ node: root }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node } = next;
    if (node.id === id) return next;
    if (node.kind !== 'group') continue;
    const parent = { ...next, node };
    for (let i = node.children.length - 1; i >= 0; i--) pending.push({ node: node.children[i], parent });
  }
  return undefined;
}

/** The scene with nothing else in it. */
function withAncestors({ node, parent }: Found): SceneNode {
  let alone = node;
  for (let above = parent; above; above = above.parent) alone = createGroup([alone], above.node);
  return alone;
}

/** Placed as its ancestors place it, but without their clips, masks and other effects. */
function withoutAncestors({ node, parent }: Found): SceneNode {
  const transforms: Matrix[] = [];
  for (let above = parent; above; above = above.parent) transforms.push(above.node.transform);
  return createGroup([node], { transform: transforms.reduceRight((outer, inner) => multiply(outer, inner), IDENTITY) });
}
