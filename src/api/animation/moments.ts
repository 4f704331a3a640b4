// One document at many moments. Its markup is parsed once, and each linked file is fetched once.
import { Budget } from '../../base/budget.js';
import { type Limits, limitError } from '../../base/limits.js';
import { isError } from '../../base/realms.js';
import { translation } from '../../geometry/matrix.js';
import { NOWHERE, type Rect, union, widthOf } from '../../geometry/rect.js';
import { rewind } from '../../motion/animate.js';
import { inkOf } from '../../render/frame.js';
import { holdsId } from '../../render/selection.js';
import { createGroup } from '../../scene/build.js';
import { place } from '../../scene/compose.js';
import type { Scene } from '../../scene/nodes.js';
import { readXml } from '../../xml/read.js';
import { attribute, type XmlDocument } from '../../xml/tree.js';
import type { Bytes } from '../host.js';
import { type Loaded, readOptionsOf } from '../loaded.js';
import type { Options } from '../options/options.js';
import type { Run } from '../run.js';
import { treeToScene } from '../svg-to-scene.js';
import { CarryOver, fetchingOnce } from './carry-over.js';
import { type FramePlan, timeOfFrame } from './plan.js';

/** Makes something of one moment, such as its pixels. */
export type Produce<File extends Bytes, Result> = (moment: Loaded, run: Run<File>, index: number) => Promise<Result>;

/** `loaded` is any earlier reading of the document. All frames have its page. */
export async function* eachMoment<File extends Bytes, Result>(
  loaded: Loaded,
  plan: FramePlan,
  options: Options,
  whole: Run<File>,
  produce: Produce<File, Result>,
): AsyncGenerator<Result, void> {
  const work = Math.min(whole.limits.work, whole.limits.animationWork / plan.count);
  const run = whole.within({ ...whole.limits, work });
  const base = readOptionsOf(loaded.source, options, whole, new Set());
  const resources = base.resources && fetchingOnce(base.resources);
  const made = new CarryOver();
  const tree = await whole.stage(() => readXml(loaded.source.content, base.budget, base.warnings));

  function sceneAt(index: number): Promise<Scene> {
    // What is read only once is not paid for from the first frame's share.
    const budget = new Budget((index === 0 ? whole : run).limits, run.interrupt);
    return run.stage(async () => {
      rewind(tree);
      const playback = { time: timeOfFrame(plan, index) };
      const scene = await treeToScene(tree, { ...base, resources, budget, playback, carryOver: made.next() });
      return onPageOf(loaded.scene, scene);
    });
  }

  try {
    const isCropped = options.trim || options.id !== undefined || isSizedByInk(tree, loaded.scene);
    const ink = isCropped ? await inkOfAll(sceneAt, plan, options, run) : undefined;
    for (let index = 0; index < plan.count; index++) {
      const scene = withId(await sceneAt(index), options.id, ink);
      const result = await produce({ ...loaded, scene, ink, warnings: [...base.warnings.warnings] }, run, index);
      options.onProgress?.(index + 1, plan.count);
      yield result;
    }
  } catch (error) {
    throw work < whole.limits.work && isWorkError(error, run.limits)
      ? limitError('animationWork', whole.limits)
      : error;
  }
}

function isWorkError(error: unknown, limits: Limits): boolean {
  return isError(error) && error.message === limitError('work', limits).message;
}

/** A page that is animated, or as large as the drawing, would otherwise change from frame to frame. */
function onPageOf({ width, height, page }: Scene, scene: Scene): Scene {
  if (!page || !scene.page) return scene;
  const scale = width / widthOf(page);
  const shift = translation((scene.page.left - page.left) * scale, (scene.page.top - page.top) * scale);
  return { ...scene, width, height, page, root: place(scene.root, shift) };
}

function isSizedByInk({ root }: XmlDocument, { viewBox }: Scene): boolean {
  return !viewBox && ['width', 'height'].every((side) => attribute(root, side)?.endsWith('%') ?? true);
}

/** All that is ever drawn, so that one crop fits every frame. A symbol or a view has a page, and needs none. */
async function inkOfAll(
  sceneAt: (index: number) => Promise<Scene>,
  { count }: FramePlan,
  options: Options,
  run: Run,
): Promise<Rect | undefined> {
  const framing = { ...options, trim: options.trim || options.id === undefined };
  let all: Rect | undefined;
  for (let index = 0; index < count; index++) {
    const scene = await sceneAt(index);
    const ink = holdsId(scene, options.id) ? await run.stage(() => inkOf(scene, framing, run.limits)) : undefined;
    if (ink) all = union(all ?? NOWHERE, ink);
  }
  return all;
}

/** An element that is drawn in some frames leaves the others empty. */
function withId(scene: Scene, id: string | undefined, ink: Rect | undefined): Scene {
  return !ink || holdsId(scene, id) ? scene : { ...scene, root: createGroup([], { id }) };
}
