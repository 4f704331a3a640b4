import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import type { Catalog } from './catalog.js';
import type { Face } from './face.js';
import type { Families, Family } from './families.js';
import { asMember, bestMembers, distanceOf, type FontRequest, type Member } from './match.js';
import { familiesSuiting } from './well-known.js';

const EMOJI_SELECTOR = '\ufe0f';

/** The faces that one request can draw with, best first. It looks no further than the text makes it. */
export class FontStack {
  readonly #families: Families;
  readonly #request: FontRequest;
  readonly #language: string;
  readonly #budget: Budget;
  readonly #unresolved: Iterator<Family>;
  readonly #listed: Member[] = [];
  readonly #fallbacks = new Map<Catalog, readonly Face[]>();
  #sansSerif: readonly Member[] | undefined;

  constructor(families: Families, request: FontRequest, language: string, budget: Budget) {
    this.#families = families;
    this.#request = request;
    this.#language = language;
    this.#budget = budget;
    this.#unresolved = families.resolve(request.families);
  }

  /** The first is CSS's "first available font", which gives the line its metrics. */
  *primaries(): Generator<Member> {
    for (const member of this.#listedMembers()) {
      this.#budget.spend(workOf(member));
      if (isInRange(member, 0x20)) yield member;
    }
    yield* this.#fallbackMembers();
  }

  /** The first choice, if it has a character. It nearly always does, and that saves a search. */
  firstChoiceFor(codePoint: number): Member | undefined {
    const first = this.#listed[0];
    if (first) this.#budget.spend(workOf(first));
    return first && covers(first, codePoint) ? first : undefined;
  }

  /** The members that can draw a grapheme cluster: whole if possible, and then at least its base. */
  *candidatesFor(cluster: string): Generator<Member> {
    const forms = formsOf(cluster);
    if (forms[0].length === 0) yield* this.primaries();
    for (const wanted of forms[0].length > 1 ? [forms, [forms[0].slice(0, 1)]] : [forms]) {
      for (const member of this.#searchOrder(cluster)) {
        this.#budget.spend(workOf(member) * cluster.length);
        if (wanted.some((form) => form.every((codePoint) => covers(member, codePoint)))) yield member;
      }
    }
  }

  *#searchOrder(cluster: string): Generator<Member> {
    if (cluster.includes(EMOJI_SELECTOR)) yield* inColor(this.#listedMembers(), this.#fallbackMembers());
    yield* this.#listedMembers();
    // Private characters mean something else in every font, so CSS forbids a fallback for them.
    if (/^\p{Co}/u.test(cluster)) return;
    if (isEmoji(cluster)) yield* inColor(this.#fallbackMembers());
    yield* this.#fallbackMembers();
  }

  *#listedMembers(): Generator<Member> {
    for (let i = 0; i < this.#listed.length || this.#resolveNext(); i++) yield this.#listed[i];
  }

  #resolveNext(): boolean {
    const { done, value } = this.#unresolved.next();
    if (done) return false;
    for (const member of this.#bestOf(value)) this.#listed.push(member);
    return true;
  }

  #bestOf(family: Family): Member[] {
    this.#budget.spend(family.length * COST.fontLookup);
    return bestMembers(family, this.#request);
  }

  *#fallbackMembers(): Generator<Member> {
    for (const { face } of this.#listed) yield* this.#families.companionsOf(face).map(asMember);
    this.#sansSerif ??= this.#bestOf(this.#families.generic('sansSerif'));
    yield* this.#sansSerif;
    for (const catalog of this.#families.catalogs()) {
      let faces = this.#fallbacks.get(catalog);
      if (!faces) {
        this.#budget.spend(catalog.faces.length * COST.sortedFace);
        faces = fallbackOrder(catalog, this.#request, this.#language);
        this.#fallbacks.set(catalog, faces);
      }
      this.#budget.spend(faces.length * COST.unicodeRange);
      for (const face of faces) yield asMember(face);
    }
  }
}

function* inColor(...lists: Iterable<Member>[]): Generator<Member> {
  for (const list of lists) {
    for (const member of list) {
      if (member.face.hasColor) yield member;
    }
  }
}

export function isEmoji(cluster: string): boolean {
  return /^\p{Emoji_Presentation}(?!\ufe0e)|\ufe0f|\p{Emoji_Modifier}/u.test(cluster);
}

/** The code points that a face would draw a box for. */
export function lackedBy(face: Face, cluster: string): number[] {
  const lacked = formsOf(cluster).map((form) => form.filter((codePoint) => !face.covers(codePoint)));
  return lacked.some((form) => form.length === 0) ? [] : lacked[0];
}

/** The spellings that HarfBuzz can draw a cluster by, less what it hides or makes from a plain space. */
function formsOf(cluster: string): number[][] {
  const visible = cluster.replace(/[\p{Default_Ignorable_Code_Point}\u00a0\u2000-\u200a\u202f\u205f]/gu, '');
  return [...new Set([visible, visible.normalize('NFC'), visible.normalize('NFD')])].map(codePointsOf);
}

function codePointsOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0);
}

function workOf({ unicodeRanges }: Member): number {
  return COST.fontLookup + (unicodeRanges?.length ?? 0) * COST.unicodeRange;
}

function isInRange({ unicodeRanges }: Member, codePoint: number): boolean {
  return unicodeRanges?.some(([first, last]) => first <= codePoint && codePoint <= last) ?? true;
}

function covers(member: Member, codePoint: number): boolean {
  return isInRange(member, codePoint) && member.face.covers(codePoint);
}

/** Fonts that have every character, but as a box or a coarse bitmap. */
const PLACEHOLDER = /Last ?Resort|Adobe (Blank|NotDef)|Unifont/;
const PLAIN = /Sans|Gothic|Arial|Segoe|Hei/;
const SPECIAL = /Mono|Math|Condensed|Display/;

/** The order in which installed faces are tried for a character that no family of the list has. */
function fallbackOrder({ faces }: Catalog, request: FontRequest, language: string): Face[] {
  const suitsLanguage = familiesSuiting(language);
  const rankOf = ({ names: { family }, traits }: Face): number[] => [
    Number(PLACEHOLDER.test(family)),
    Number(!suitsLanguage?.test(family)),
    distanceOf(traits, request),
    Number(SPECIAL.test(family)),
    Number(!PLAIN.test(family)),
  ];
  return faces
    .map((face) => ({ face, rank: rankOf(face) }))
    .sort((a, b) => a.rank.reduce((order, value, i) => order || value - b.rank[i], 0))
    .map(({ face }) => face);
}
