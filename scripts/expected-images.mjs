// node scripts/expected-images.mjs: has Chromium draw the expected PNG of each file in fixtures/features.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { launchChromium } from './chromium.mjs';

const folder = fileURLToPath(new URL('../fixtures/features/', import.meta.url));
const browser = await launchChromium();
const page = await browser.newPage({ offline: true });
for (const name of readdirSync(folder).filter((each) => each.endsWith('.svg'))) {
  await page.setContent(`<img src="data:image/svg+xml;base64,${readFileSync(folder + name, 'base64')}">`);
  await page.locator('img').screenshot({ path: folder + name.replace(/svg$/, 'png'), omitBackground: true });
}
await browser.close();
