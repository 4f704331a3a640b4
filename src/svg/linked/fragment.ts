// What follows the `#` of a link to an SVG file: an id, which may be that of a `view`, or a view written out.
import { isDataUrl, percentDecoded } from '../../base/data-url.js';
import { parseTransformList } from '../../css/values/transform-list.js';
import { parseAspectRatio, parseViewBox } from '../../css/values/view-box.js';
import { IDENTITY, type Matrix } from '../../geometry/matrix.js';
import type { Rect } from '../../geometry/rect.js';
import type { AspectRatio } from '../../geometry/viewport.js';
import { attribute } from '../../xml/tree.js';
import type { DocumentState } from '../document/state.js';
import { readAspectRatio, readViewBox } from '../space/viewport.js';

export interface View {
  readonly viewBox: Rect | undefined;
  readonly aspect: AspectRatio;
  /** Applies to the drawing before the view box does. */
  readonly transform: Matrix;
}

export function splitFragment(href: string): { file: string; fragment: string } {
  // In a data URL of hand-written markup, a `#` before the last tag starts a colour.
  const at = isDataUrl(href) ? href.lastIndexOf('#') : href.indexOf('#');
  const fragment = href.slice(at + 1);
  return at < 0 || />|%3e/i.test(fragment) ? { file: href, fragment: '' } : { file: href.slice(0, at), fragment };
}

/** What the fragment leaves unsaid is as the root has it. Undefined if it is no view and names no element. */
export function viewOf(fragment: string, state: DocumentState): View | undefined {
  const { root } = state.document;
  const own = { viewBox: readViewBox(root, state), aspect: readAspectRatio(root, state), transform: IDENTITY };
  const written = /^svgView\((.*)\)$/s.exec(percentDecoded(fragment));
  if (written) return parseView(written[1], own);
  const target = fragment === '' ? root : state.find(`#${fragment}`);
  if (target?.name !== 'view') return target && own;
  const aspect = attribute(target, 'preserveAspectRatio') ? readAspectRatio(target, state) : own.aspect;
  return { ...own, viewBox: readViewBox(target, state) ?? own.viewBox, aspect };
}

function parseView(text: string, own: View): View | undefined {
  const parts = new Map<string, string>();
  for (const part of text.split(';')) {
    const [, name, value] =
      /^(viewBox|preserveAspectRatio|transform|zoomAndPan|viewTarget)\((.*)\)$/s.exec(part.trim()) ?? [];
    if (name) parts.set(name, value);
    else if (part.trim() !== '') return undefined;
  }
  const read = <T>(name: string, parse: (value: string) => T | undefined, absent: T): T | undefined =>
    parts.has(name) ? parse(parts.get(name) ?? '') : absent;
  const viewBox = read('viewBox', parseViewBox, own.viewBox);
  const aspect = read('preserveAspectRatio', parseAspectRatio, own.aspect);
  const transform = read('transform', parseTransformList, own.transform);
  return aspect && transform && (viewBox || !parts.has('viewBox')) ? { viewBox, aspect, transform } : undefined;
}
