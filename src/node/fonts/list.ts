import { checkOptions } from '../../api/options/check.js';
import type { Options } from '../../api/options/options.js';
import { type Warning, WarningLog } from '../../base/warnings.js';
import type { Catalog } from '../../text/fonts/catalog.js';
import { pathOfFont } from '../bundled-fonts.js';
import { fontSource } from './source.js';

/** One face that text can be drawn with. */
export interface FontInfo {
  readonly family: string;
  /** Least and greatest. They differ for a variable font. */
  readonly weight: readonly [number, number];
  /** Least and greatest, in percent of the normal width. */
  readonly stretch: readonly [number, number];
  readonly style: 'normal' | 'italic' | 'oblique';
  /** Whether it has colour glyphs. */
  readonly color: boolean;
  readonly source: 'option' | 'system' | 'bundled';
  /** Its file, unless it came as `data`. A bundled font is unpacked into the cache folder, if there is one. */
  readonly path?: string;
}

export interface FontList {
  /** In order of preference. */
  readonly fonts: readonly FontInfo[];
  /** One for each given file that is not a usable font. */
  readonly warnings: readonly Warning[];
}

/** Every face that a conversion with these options could draw with. */
export async function listFonts(options?: Options): Promise<FontList> {
  const checked = checkOptions(options);
  const log = new WarningLog(checked.strict);
  const { given, system, bundled } = await fontSource(checked.fonts)(log);
  const fonts = [...describe(given, 'option'), ...describe(system?.(), 'system'), ...describe(bundled(), 'bundled')];
  return { fonts, warnings: log.warnings };
}

function describe(catalog: Catalog | undefined, source: FontInfo['source']): FontInfo[] {
  return (catalog?.faces ?? []).map(({ names, traits, hasColor, file }) => {
    const path = pathOfFont(file);
    return {
      family: names.family,
      weight: [...traits.weight],
      stretch: [...traits.stretch],
      style: traits.style,
      color: hasColor,
      source,
      ...(path !== undefined && { path }),
    };
  });
}
