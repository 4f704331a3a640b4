// `@font-face`. Lowering cannot wait for a file, so every face that the document's text could need is read first.
import { COST } from '../../base/costs.js';
import { quote, ScanvertError } from '../../base/errors.js';
import type { ResourceFailure } from '../../base/resources.js';
import { firstWhere } from '../../base/search.js';
import type { FontFaceRule } from '../../css/sheets/collector.js';
import {
  parseAbsoluteWeight,
  parseFamily,
  parseObliqueAngle,
  parseStretch,
  parseTagSettings,
} from '../../css/values/font.js';
import { parseAmount } from '../../css/values/quantity.js';
import { parseCall, splitOutside, splitWords, unquote } from '../../css/values/syntax.js';
import type { Face, Range, Traits } from '../../text/fonts/face.js';
import type { Families } from '../../text/fonts/families.js';
import { firstFaceFromBytes } from '../../text/fonts/from-bytes.js';
import type { FaceSettings } from '../../text/fonts/match.js';
import { failureOf } from '../../text/fonts/sfnt.js';
import { unpackedSize } from '../../text/fonts/woff.js';
import { casesOf } from '../../text/shaping/casing.js';
import { attribute } from '../../xml/tree.js';
import type { DocumentState } from '../document/state.js';

type Failure = ResourceFailure | { readonly code: 'invalid-font' | 'missing-font'; readonly message: string };

const UNREAD_FORMAT = /^format\(\s*["']?(?:svg|embedded-opentype)\b/i;
const SVG_FORMAT = /\bformat\(\s*["']?svg\b/i;

export async function declareFontFaces(state: DocumentState, families: Families): Promise<void> {
  for (const element of state.document.elements) {
    if (element.name === 'font-face') families.declareSvgFont(parseFamily(attribute(element, 'font-family') ?? ''));
  }
  let characters: readonly number[] | undefined;
  for (const rule of state.fontFaces) {
    const name = parseFamily(rule.descriptors.get('font-family') ?? '');
    const unicodeRanges = parseUnicodeRanges(rule.descriptors.get('unicode-range'));
    if (unicodeRanges) characters ??= charactersOf(state);
    if (name === '' || (unicodeRanges && !overlaps(unicodeRanges, characters ?? []))) continue;
    if (SVG_FORMAT.test(rule.descriptors.get('src') ?? '')) families.declareSvgFont(name);
    const found = await loadFace(rule, name, state, families);
    if ('code' in found) families.declareBroken(name, found);
    else
      families.declare(name, {
        face: found,
        traits: traitsOf(rule, found),
        unicodeRanges,
        settings: settingsOf(rule),
        isUntrusted: true,
      });
  }
}

/** The first of the rule's sources that works, or why the first one did not. */
async function loadFace(
  rule: FontFaceRule,
  family: string,
  { budget }: DocumentState,
  families: Families,
): Promise<Face | Failure> {
  let failure: Failure | undefined;
  for (const source of splitOutside(rule.descriptors.get('src') ?? '', ',')) {
    const call = parseCall(source);
    if (!call || UNREAD_FORMAT.test(call.rest)) continue;
    budget.spend(COST.fontSource);
    const target = unquote(call.body).trim();
    const local = call.name === 'local' ? families.findLocal(target) : undefined;
    if (local) return local;
    if (call.name !== 'url') continue;
    const resource = await rule.resources.load(target, budget);
    try {
      if ('bytes' in resource) budget.spend(unpackedSize(resource.bytes) * COST.fontByte);
      if ('bytes' in resource) return await firstFaceFromBytes(resource.bytes);
      failure ??= resource;
    } catch (error) {
      if (error instanceof ScanvertError) throw error;
      failure ??= {
        code: 'invalid-font',
        message: `the font for ${quote(family)} cannot be used: ${failureOf(error)}`,
      };
    }
  }
  return failure ?? { code: 'missing-font', message: `the @font-face rule for ${quote(family)} has no usable source` };
}

/** What a rule leaves out is `auto`: the normal value, or a variable font's whole range. */
function traitsOf({ descriptors }: FontFaceRule, { traits }: Face): Traits {
  const rangeOf = (name: string, parse: (text: string) => number | undefined, own: Range, normal: number): Range =>
    parseRange(splitWords(descriptors.get(name) ?? ''), parse) ?? (own[0] < own[1] ? own : [normal, normal]);
  return {
    weight: rangeOf('font-weight', parseAbsoluteWeight, traits.weight, 400),
    stretch: rangeOf('font-stretch', parseStretch, traits.stretch, 100),
    ...parseStyleDescriptor(descriptors.get('font-style') ?? ''),
  };
}

function parseStyleDescriptor(text: string): Pick<Traits, 'style' | 'slant'> {
  const [word, ...angles] = splitWords(text.toLowerCase());
  if (word !== 'oblique') return { style: word === 'italic' ? word : 'normal' };
  if (angles.length === 0) return { style: word };
  const slant = parseRange(angles, parseObliqueAngle);
  return slant ? { style: word, slant } : { style: 'normal' };
}

/** One value or two, in either order. */
function parseRange(words: readonly string[], parse: (text: string) => number | undefined): Range | undefined {
  const [first, second = first] = words.map(parse);
  return first === undefined || second === undefined ? undefined : [Math.min(first, second), Math.max(first, second)];
}

/** Undefined if the rule has none, so that rules for one file share what is worked out for it. */
function settingsOf({ descriptors }: FontFaceRule): FaceSettings | undefined {
  const [features, variations] = ['font-feature-settings', 'font-variation-settings'].map((name) =>
    parseTagSettings(descriptors.get(name) ?? ''),
  );
  const factors = ['size-adjust', 'ascent-override', 'descent-override', 'line-gap-override'].map((name) => {
    const text = descriptors.get(name) ?? '';
    const factor = text.includes('%') ? parseAmount(text) : undefined;
    return factor !== undefined && factor >= 0 ? factor : undefined;
  });
  if (!features && !variations && factors.every((factor) => factor === undefined)) return undefined;
  const [scale = 1, ascent, descent, lineGap] = factors;
  return { features: features ?? [], variations: variations ?? [], scale, ascent, descent, lineGap };
}

/** A list such as `U+26, U+0-7F, U+4??`. An invalid one counts as absent. */
function parseUnicodeRanges(text: string | undefined): Range[] | undefined {
  const ranges: Range[] = [];
  for (const item of text?.split(',') ?? ['']) {
    const [, first, last = first] = /^u\+([\da-f?]{1,6})(?:-([\da-f]{1,6}))?$/i.exec(item.trim()) ?? [];
    if (first === undefined) return undefined;
    ranges.push([Number.parseInt(first.replaceAll('?', '0'), 16), Number.parseInt(last.replaceAll('?', 'f'), 16)]);
  }
  return ranges;
}

/** In ascending order, and in every case, since `text-transform` may change that. */
function charactersOf({ document, budget }: DocumentState): number[] {
  const characters = new Set(' ');
  for (const { name, children } of document.elements) {
    if (name === 'style' || name === 'script') continue;
    for (const child of children) {
      if (typeof child !== 'string') continue;
      budget.spend(child.length * COST.surveyedCharacter);
      for (const character of child) characters.add(character);
    }
  }
  const all = [...characters].flatMap((each) => [...casesOf(each)]);
  return all.map((character) => character.codePointAt(0) ?? 0).sort((a, b) => a - b);
}

function overlaps(ranges: readonly Range[], sorted: readonly number[]): boolean {
  return ranges.some(([first, last]) => sorted[firstWhere(sorted.length, (i) => sorted[i] >= first)] <= last);
}
