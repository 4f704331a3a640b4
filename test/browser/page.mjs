// What the tests of the two pages share.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import sharp from 'sharp';

export const DESKTOP = { viewport: { width: 1400, height: 900 } };
export const PHONE = { viewport: { width: 390, height: 760 }, isMobile: true, hasTouch: true, deviceScaleFactor: 2 };

const [screenshots] = process.argv.slice(2);

/** Runs a check on a page of its own, and fails if anything goes wrong in that page meanwhile. */
export async function onPage(browser, screen, url, check) {
  const page = await browser.newPage({ ...screen, offline: url.startsWith('file:') });
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('dialog', (dialog) => {
    faults.push(`a dialog opened: ${dialog.message()}`);
    dialog.dismiss();
  });
  await page.goto(url);
  await check(page);
  assert.deepEqual(faults, []);
  await page.close();
}

/** Does nothing unless the test was given a folder. */
export async function photograph(page, name) {
  if (screenshots) await page.screenshot({ path: join(screenshots, `${name}.png`) });
}

/** The colour on the screen at shares of an element's width and height. */
export async function colourAt(locator, across, down) {
  const { data, info } = await sharp(await locator.screenshot())
    .removeAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const at = (Math.floor(info.height * down) * info.width + Math.floor(info.width * across)) * 3;
  return [...data.subarray(at, at + 3)];
}

/** Scrolling and resizing are reported with the next frame. */
export function settled(page) {
  return page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
}
