import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Makes a subfolder of line icons, all different, and gives its path. */
export function writeIcons(folder, count) {
  const icons = join(folder, `icons-${count}`);
  mkdirSync(icons, { recursive: true });
  for (let i = 0; i < count; i++) {
    const at = (step) => 3 + ((i * step) % 181) / 10;
    const shapes = `<circle cx="12" cy="12" r="${3 + (i % 8)}"/><path d="M${at(7)} ${at(11)}Q${at(13)} ${at(17)} ${at(19)} ${at(23)}L${at(29)} ${at(31)}"/>`;
    const pen = 'fill="none" stroke="currentColor" stroke-width="2" stroke-linecap="round" stroke-linejoin="round"';
    writeFileSync(
      join(icons, `${i}.svg`),
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" ${pen}>${shapes}</svg>`,
    );
  }
  return icons;
}
