// From the names in `font-family` to the faces that they stand for.
import { quote } from '../../base/errors.js';
import type { Warning, WarningLog } from '../../base/warnings.js';
import { type Catalog, familyKey } from './catalog.js';
import type { Face } from './face.js';
import { asMember, type FontRequest, type Member } from './match.js';
import { type FaceName, parseFaceName } from './postscript-names.js';
import type { FontLibrary } from './source.js';
import {
  BUNDLED_MONOSPACE,
  BUNDLED_SYMBOLS,
  GENERIC_NAMES,
  type Generic,
  kindOf,
  metricTwinsOf,
  USUAL_FAMILIES,
} from './well-known.js';

export type Family = readonly Member[];

const MOST_NAMES_IN_WARNING = 8;
const [NORMAL_WEIGHT, NORMAL_STRETCH] = [400, 100];

/** Resolves family names for one document. */
export class Families {
  readonly #library: FontLibrary;
  readonly #warnings: WarningLog;
  /** The document's `@font-face` rules. They hide installed families of the same name. */
  readonly #declared = new Map<string, Member[]>();
  /** Rules whose font could not be had. That is worth a warning only if the family is used. */
  readonly #broken = new Map<string, Pick<Warning, 'code' | 'message'>>();
  readonly #svgFonts = new Map<string, string>();

  constructor(library: FontLibrary, warnings: WarningLog) {
    this.#library = library;
    this.#warnings = warnings;
  }

  declare(name: string, member: Member): void {
    const key = familyKey(name);
    const members = this.#declared.get(key);
    if (members) members.push(member);
    else this.#declared.set(key, [member]);
  }

  declareBroken(name: string, failure: Pick<Warning, 'code' | 'message'>): void {
    this.#broken.set(familyKey(name), failure);
  }

  /** It is worth a warning only if the family is used, and is not to be had in another form. */
  declareSvgFont(name: string): void {
    this.#svgFonts.set(familyKey(name), name);
  }

  /** Whether a glyph could turn out to be a PNG. The system's fonts are not looked at for this. */
  get mayHaveBitmaps(): boolean {
    const { system, given } = this.#library;
    const declared = [...this.#declared.values()].flat().map(({ face }) => face);
    return system !== undefined || [...given.faces, ...declared].some((face) => face.description.hasBitmaps);
  }

  /** The installed face with a full or PostScript name, for `local()`. */
  findLocal(name: string): Face | undefined {
    for (const catalog of this.catalogs()) {
      const face = catalog.findFace(familyKey(name));
      if (face) return face;
    }
    return undefined;
  }

  /** Lazy, like `resolve`: the system's fonts are indexed only when an iteration gets that far. */
  *catalogs(withBundled = true): Generator<Catalog> {
    const { given, system, bundled } = this.#library;
    yield given;
    if (system) yield system();
    if (withBundled) yield bundled();
  }

  /** The families of a `font-family` list that exist, or if none does, one substitute. */
  *resolve(names: readonly string[]): Generator<Family> {
    const missing: string[] = [];
    let isSettled = false;
    for (const name of names) {
      const key = familyKey(name);
      const generic = GENERIC_NAMES.get(key);
      const family = generic ? this.generic(generic) : this.#named(key);
      if (family.length === 0) {
        missing.push(name);
        continue;
      }
      // A later name in the list is a choice of the author's, but a generic one is a guess of ours.
      if (generic && !isSettled) {
        const twin = this.#genericTwinOf(missing);
        if (twin) yield twin;
        else this.#warnOfMissing(missing, family);
      }
      isSettled = true;
      yield family;
    }
    if (isSettled) return;
    const twin = this.#genericTwinOf(missing);
    const substitute = twin ?? this.#substituteFor(missing);
    if (!twin) this.#warnOfMissing(missing, substitute);
    yield substitute;
  }

  generic(generic: Generic, withBundled = true): Family {
    const chosen = this.#chosen(this.#library.families[generic]);
    return chosen.length > 0 ? chosen : this.#firstInstalled(USUAL_FAMILIES[generic], withBundled);
  }

  /** The bundled Cousine is followed by the symbols of its width, before any other fallback. */
  companionsOf(face: Face): readonly Face[] {
    if (familyKey(face.names.family) !== BUNDLED_MONOSPACE) return [];
    const bundled = this.#library.bundled();
    return bundled.faces.includes(face) ? bundled.find(BUNDLED_SYMBOLS) : [];
  }

  /** The bundled twins of Times and Courier serve only where the machine has no family of their kind. */
  #genericTwinOf(missing: readonly string[]): Family | undefined {
    for (const key of missing.map(familyKey)) {
      const [kind, twins] = [kindOf(key), metricTwinsOf(parseFaceName(key)?.family ?? key)];
      const family = kind && twins.length > 0 ? this.generic(kind) : [];
      if (family.some(({ face }) => twins.includes(familyKey(face.names.family)))) return family;
    }
    return undefined;
  }

  /** Never empty, since Arimo is among the usual sans-serif families. */
  #substituteFor(missing: readonly string[]): Family {
    const kind = missing.map((name) => kindOf(familyKey(name))).find(Boolean);
    let family = kind ? this.generic(kind) : [];
    if (family.length === 0) family = this.#chosen(this.#library.families.default);
    if (family.length === 0) family = this.generic('serif', false);
    return family.length > 0 ? family : this.generic('sansSerif');
  }

  /**
   * A missing face such as `Arial-BoldMT` passes its weight and style on to its family or to a substitute, where the
   * style asks for none. A later family that the author named is left as it is.
   */
  withStyleInName(request: FontRequest): FontRequest {
    let named: FaceName | undefined;
    const keys = request.families.map(familyKey);
    if (!keys.some(parseFaceName)) return request;
    for (const key of keys) {
      if (GENERIC_NAMES.has(key)) break;
      if (this.#asSpelled(key).length > 0) return request;
      const name = parseFaceName(key);
      const isFound = name !== undefined && this.#asSpelled(name.family).length > 0;
      if (isFound || !named) named = name;
      if (isFound) break;
    }
    const { weight = NORMAL_WEIGHT, stretch = NORMAL_STRETCH, style = 'normal' } = named?.traits ?? {};
    return {
      ...request,
      weight: request.weight === NORMAL_WEIGHT ? weight : request.weight,
      stretch: request.stretch === NORMAL_STRETCH ? stretch : request.stretch,
      style: request.style === 'normal' ? style : request.style,
    };
  }

  #named(key: string): Family {
    const family = this.#asSpelled(key);
    if (family.length > 0) return family;
    const svgFont = this.#svgFonts.get(key);
    if (svgFont !== undefined) {
      this.#warnings.add(
        'unsupported-feature',
        `${quote(svgFont)} is an SVG font, which is not drawn here or in browsers`,
      );
    }
    const face = parseFaceName(key);
    return face ? this.#asSpelled(face.family) : family;
  }

  #asSpelled(key: string): Family {
    const failure = this.#broken.get(key);
    // Of two rules with equal traits, the later one wins.
    const declared = this.#declared.get(key)?.toReversed();
    // To pass a font under the rule's family name is the remedy for one that is out of reach.
    const isReplaced = !declared && failure?.code !== 'invalid-font' && this.#library.given.find(key).length > 0;
    if (failure && !isReplaced) this.#warnings.add(failure.code, failure.message);
    if (declared) return declared;
    const installed = this.#firstInstalled([key]);
    // A caller who chose the sans-serif family wants that for a missing Arial, and not Arimo.
    const withBundled = kindOf(key) === 'sansSerif' && !this.#library.families.sansSerif;
    return installed.length > 0 ? installed : this.#firstInstalled(metricTwinsOf(key), withBundled);
  }

  /** A family that the caller's options name. */
  #chosen(name: string | undefined): Family {
    if (name === undefined) return [];
    const generic = GENERIC_NAMES.get(familyKey(name));
    const family = generic ? this.#firstInstalled(USUAL_FAMILIES[generic]) : this.#named(familyKey(name));
    if (family.length === 0)
      this.#warnings.add('missing-font', `the font family ${quote(name)} in the options was not found`);
    return family;
  }

  #firstInstalled(keys: readonly string[], withBundled = true): Family {
    for (const catalog of this.catalogs(withBundled)) {
      for (const key of keys) {
        const faces = catalog.find(key);
        if (faces.length > 0) return faces.map(asMember);
      }
    }
    return [];
  }

  #warnOfMissing(names: readonly string[], substitute: Family): void {
    if (names.length === 0) return;
    const list = names.slice(0, MOST_NAMES_IN_WARNING).map(quote).join(', ');
    const used = quote(substitute[0].face.names.family);
    this.#warnings.add('missing-font', `no font was found for the family ${list}, so ${used} is used`);
  }
}
