// Our fonts in the forms in which other renderers take them: a list of folders, and a configuration of fontconfig.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { systemFolders } from '../../node/fonts/system.js';
import type { FontFile } from '../../text/fonts/sfnt.js';
import type { FontLibrary } from '../../text/fonts/source.js';
import type { FontSet } from './protocol.js';

export interface InstalledFonts {
  readonly folders: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
}

/** No hinting, and a faked slant and weight where a family lacks them, as scanvert has it. */
const RULES = `
<match target="font"><edit name="hinting"><bool>false</bool></edit></match>
<match target="font">
  <test name="slant"><const>roman</const></test>
  <test target="pattern" name="slant" compare="not_eq"><const>roman</const></test>
  <edit name="matrix"><matrix><double>1</double><double>0.25</double><double>0</double><double>1</double></matrix></edit>
</match>
<match target="font">
  <test name="weight" compare="less_eq"><const>medium</const></test>
  <test target="pattern" name="weight" compare="more_eq"><const>demibold</const></test>
  <edit name="embolden"><bool>true</bool></edit>
</match>`;

export async function fontSetOf({ given, system, bundled }: FontLibrary): Promise<FontSet> {
  const faces = [...given.faces, ...bundled().faces];
  await Promise.all(faces.map(({ file }) => file.fetchReal?.()));
  return {
    files: [...new Set(faces.map(({ file }) => file))],
    systemFolders: system
      ? systemFolders(process.platform, process.env, process.env.HOME ?? process.env.USERPROFILE ?? '/')
      : [],
    key: `${faces.map(({ id }) => id)} ${Boolean(system)}`,
  };
}

/** Writes to a temporary folder only. */
export function installFonts(fonts: FontSet, temporary: string): InstalledFonts {
  const own = join(temporary, 'fonts');
  mkdirSync(own);
  for (const [i, file] of fonts.files.entries()) linkOrCopy(file, join(own, `${i}.ttf`));
  const folders = [own, ...fonts.systemFolders];
  const element = (name: string, path: string): string =>
    `<${name}>${path.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</${name}>`;
  // The first cache is written to. The others save scanning the installed fonts again.
  const caches = [join(temporary, 'cache'), '/var/cache/fontconfig', '~/.cache/fontconfig'];
  const places = [...folders.map((path) => element('dir', path)), ...caches.map((path) => element('cachedir', path))];
  const configuration = join(temporary, 'fonts.conf');
  writeFileSync(configuration, `<fontconfig>\n${places.join('\n')}${RULES}\n</fontconfig>\n`);
  // On macOS and Windows, Pango would ask the system instead.
  return { folders, environment: { FONTCONFIG_FILE: configuration, PANGOCAIRO_BACKEND: 'fontconfig' } };
}

/** A WOFF file is copied as scanvert has unpacked it. On Windows, not everybody may make links. */
function linkOrCopy(file: FontFile, path: string): void {
  const isPlain = /^\.(ttf|otf|ttc|otc)$/i.test(extname(file.path ?? ''));
  if (file.path !== undefined && isPlain && process.platform !== 'win32') symlinkSync(file.path, path);
  else writeFileSync(path, file.read(0, file.size));
}
