// What the `id` option selects: a symbol or a view, which is a page of its own, or a node of the scene.
import { quote, ScanvertError } from '../base/errors.js';
import { IDENTITY, type Matrix, multiply } from '../geometry/matrix.js';
import { createGroup } from '../scene/build.js';
import type { Scene, SceneNode } from '../scene/nodes.js';
import { isSpriteSheet, SPRITE_SHEET_HINT, spellingsOf } from '../scene/parts.js';

export interface Subject {
  readonly scene: Scene;
  /** Without one, the whole page is drawn. */
  readonly element?: SceneNode;
}

export function subjectOf(scene: Scene, id: string | undefined): Subject {
  if (id === undefined) return { scene };
  for (const spelling of spellingsOf(id)) {
    const part = scene.parts?.get(spelling)?.scene;
    if (part) return { scene: part };
    const element = findById(scene.root, spelling);
    if (element) return { scene, element };
  }
  throw new ScanvertError('id-not-found', `no symbol, view or element that is drawn has the id ${quote(id)}`);
}

export function holdsSubject({ parts, root }: Scene, id: string | undefined): boolean {
  return (
    id === undefined || spellingsOf(id).some((spelling) => parts?.get(spelling)?.scene ?? findById(root, spelling))
  );
}

/** For a subject of which no image can be made. */
export function sizeError({ scene, element }: Subject, problem: string): ScanvertError {
  return new ScanvertError('invalid-size', !element && isSpriteSheet(scene) ? SPRITE_SHEET_HINT : problem);
}

/** The node with an id, placed as its ancestors place it but without their clips, masks and other effects. */
function findById(root: SceneNode, id: string): SceneNode | undefined {
  const pending: [SceneNode, Matrix][] = [[root, IDENTITY]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, transform] = next;
    if (node.id === id) return createGroup([node], { transform });
    if (node.kind !== 'group') continue;
    const inner = multiply(transform, node.transform);
    for (let i = node.children.length - 1; i >= 0; i--) pending.push([node.children[i], inner]);
  }
  return undefined;
}
