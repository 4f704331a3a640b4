// Works the playground in headless Chromium.
// node test/browser/playground.mjs [FOLDER FOR SCREENSHOTS], after a build. It needs chromium on PATH, or in CHROMIUM.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { render } from 'scanvert';
import sharp from 'sharp';
import { buildPlayground } from '../../scripts/build/playground.mjs';
import { launchChromium } from '../../scripts/chromium.mjs';
import { serveFolder } from '../../scripts/serve.mjs';

const [screenshots] = process.argv.slice(2);
const svgOf = (content) => `<svg xmlns="http://www.w3.org/2000/svg" width="240" height="240">${content}</svg>`;
/** Covers three quarters of each pixel in column 100. */
const EDGE = svgOf('<rect width="100.75" height="240" fill="#00f"/><blink/>');
const FADE = svgOf(
  '<rect width="240" height="240"><animate attributeName="opacity" from="0" to="1" dur="2s" fill="freeze"/></rect>',
);

async function work(page) {
  const pixelIs = (mode, text) => page.locator(`[data-mode="${mode}"] .pixel`, { hasText: text }).waitFor();
  const says = (text) => page.locator('#messages', { hasText: text }).waitFor();
  const photograph = (name) => screenshots && page.screenshot({ path: join(screenshots, `${name}.png`) });

  await pixelIs('none', /#\w{6}ff$/);
  assert.equal(await page.locator('#messages li').count(), 0);
  assert.equal(await page.isVisible('#time'), false);
  await photograph('playground');

  await page.fill('#editor', EDGE);
  await says('blink');
  await page
    .locator('.picture')
    .first()
    .click({ position: { x: 99, y: 20 } });
  await pixelIs('area', '99,20 #0000ffff');
  await page.keyboard.press('ArrowRight');
  await pixelIs('area', '100,20 #0000ffbf');
  await pixelIs('none', '100,20 #0000ffff');

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.click('[data-mode="gupta-sproull"] button'),
  ]);
  const saved = await sharp(readFileSync(await download.path()))
    .raw()
    .toBuffer();
  assert.ok(saved.equals(Buffer.from((await render(EDGE, { antialias: 'gupta-sproull' })).data)));

  await page.fill('#editor', '<svg><g></svg');
  await says('malformed-xml');
  await photograph('error');

  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'fade.svgz'));
      return transfer;
    },
    [...gzipSync(FADE)],
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await pixelIs('area', '#000000ff');
  await page.fill('#time', '0.4');
  await pixelIs('area', '#00000033');

  await page.click('text=Orbits');
  await says('still-moving');
  await page.click('#play');
  await page.locator('#seconds', { hasText: /^[1-5]\./ }).waitFor();
  await page.emulateMedia({ colorScheme: 'dark' });
  await photograph('moving');
}

const folder = mkdtempSync(join(tmpdir(), 'scanvert-'));
await buildPlayground(folder);
const server = await serveFolder(folder);
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1480, height: 820 } });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(server.url);
  await work(page);
  assert.deepEqual(errors, []);
  console.log('The playground works.');
} finally {
  await browser.close();
  server.close();
  rmSync(folder, { recursive: true });
}
