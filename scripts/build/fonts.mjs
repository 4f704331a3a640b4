// The fallback font. Arimo has the widths of Arial and covers Latin, Greek, Cyrillic and Hebrew.
// Its package holds eight styles and their previews, so only these files are shipped.
import { copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const STYLES = ['400Regular', '400Regular_Italic', '700Bold', '700Bold_Italic'];

export function copyFallbackFont() {
  const source = dirname(createRequire(import.meta.url).resolve('@expo-google-fonts/arimo/package.json'));
  mkdirSync('dist/fonts');
  copyFileSync(join(source, 'LICENSE_FONT'), 'dist/fonts/OFL.txt');
  for (const style of STYLES) copyFileSync(join(source, style, `Arimo_${style}.ttf`), `dist/fonts/Arimo_${style}.ttf`);
}

export function copyHarfBuzz() {
  copyFileSync(createRequire(import.meta.url).resolve('harfbuzzjs/dist/harfbuzz.wasm'), 'dist/wasm/harfbuzz.wasm');
}
