// Works the playground in headless Chromium.
// node test/browser/playground.mjs [FOLDER FOR SCREENSHOTS], after a build. It needs chromium on PATH, or in CHROMIUM.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { render } from 'scanvert';
import sharp from 'sharp';
import { buildPlayground } from '../../scripts/build/playground.mjs';
import { launchChromium } from '../../scripts/chromium.mjs';
import { serveFolder } from '../../scripts/serve.mjs';
import { DESKTOP, onPage, PHONE, photograph } from './page.mjs';

const svgOf = (content, height = 240) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="240" height="${height}">${content}</svg>`;
const flat = (fill, height) => svgOf(`<rect width="240" height="240" fill="${fill}"/>`, height);
/** Covers three quarters of each pixel in column 100. */
const EDGE = svgOf('<rect width="100.75" height="240" fill="#00f"/><blink/>');
const FADE = svgOf(
  '<rect width="240" height="240"><animate attributeName="opacity" from="0" to="1" dur="2s" fill="freeze"/></rect>',
);
const FONT =
  'node_modules/@fontsource-variable/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-wght-normal.woff2';

const folder = mkdtempSync(join(tmpdir(), 'scanvert-'));

const pixelIs = (page, mode, text) => page.locator(`[data-mode="${mode}"] .pixel`, { hasText: text }).waitFor();
const says = (page, text) => page.locator('#messages', { hasText: text }).waitFor();
const caretOf = (page) => page.$eval('#editor', (area) => area === document.activeElement && area.selectionStart);

async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      return transfer;
    },
    [name, Buffer.from(content).toString('base64')],
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

async function saved(page, mode) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(`[data-mode="${mode}"] .save`)]);
  return sharp(readFileSync(await download.path()));
}

async function pinAt(page, x) {
  const picture = page.locator('.picture').first();
  const { width } = await picture.boundingBox();
  await picture.click({ position: { x: ((x + 0.5) * width) / 240, y: 20 } });
}

async function magnifiesAndSaves(page) {
  assert.equal(await page.locator('#messages li').count(), 0);
  assert.equal(await page.isVisible('#time'), false);
  await photograph(page, 'playground');
  await page.fill('#editor', EDGE);
  await says(page, 'blink');
  await pinAt(page, 99);
  await pixelIs(page, 'area', /^99,\d+ #0000ffff/);
  await page.keyboard.press('ArrowRight');
  await pixelIs(page, 'area', /^100,\d+ #0000ffbf/);
  await pixelIs(page, 'none', /^100,\d+ #0000ffff/);
  const pixels = await (await saved(page, 'gupta-sproull')).raw().toBuffer();
  assert.ok(pixels.equals(Buffer.from((await render(EDGE, { antialias: 'gupta-sproull' })).data)));

  await page.fill('#editor', flat('red', 6));
  await page.fill('#width', '5000');
  await page.locator('#width-note', { hasText: 'shown at 4096, saved at 5000' }).waitFor();
  assert.equal((await (await saved(page, 'area')).metadata()).width, 5000);
}

/** Half the light of white is 188 in sRGB. */
async function mixesInLinearLight(page) {
  await page.fill('#editor', svgOf('<rect width="240" height="240" fill="#fff"/><rect width="100.5" height="240"/>'));
  await pinAt(page, 100);
  await pixelIs(page, 'area', /^100,\d+ #(7f7f7f|808080)ff/);
  await page.check('#linear-light');
  for (const mode of ['area', 'supersample', 'gupta-sproull']) await pixelIs(page, mode, /#(b[bc]){3}ff/);
  const pixels = await (await saved(page, 'area')).ensureAlpha().toColourspace('srgb').raw().toBuffer();
  assert.ok(Math.abs(pixels[4 * 100] - 188) <= 1);
}

async function animatesAndAdvises(page) {
  await drop(page, 'fade.svgz', gzipSync(FADE));
  await pixelIs(page, 'area', '#000000ff');
  await page.fill('#time', '0.4');
  await pixelIs(page, 'area', '#00000033');

  await page.click('text=Orbits');
  await says(page, /still-moving.*with the time slider/);
  await page.click('#play');
  await page.locator('#seconds', { hasText: /^[1-5]\./ }).waitFor();
  await page.emulateMedia({ colorScheme: 'dark' });
  await photograph(page, 'playground-moving');

  const saysWithoutFlags = async (text) => {
    await says(page, text);
    assert.doesNotMatch(await page.textContent('#messages'), /--|[{}]/);
  };
  await page.fill(
    '#editor',
    svgOf('<symbol id="a" viewBox="0 0 1 1"><rect width="1" height="1" fill="lime"/></symbol>'),
  );
  await saysWithoutFlags(/sprite-sheet.*under Element/);
  await page.fill('#element', 'a');
  await pixelIs(page, 'area', '#00ff00ff');
  await page.fill('#editor', `<figure>${EDGE}${EDGE}</figure>`);
  await saysWithoutFlags('2 SVG documents');
  await page.fill('#editor', svgOf('<g>'.repeat(5000) + '</g>'.repeat(5000)));
  await saysWithoutFlags('limit-exceeded');
}

async function opensFilesAndFonts(page) {
  const path = join(folder, 'again.svg');
  for (const colour of ['#ff0000', '#0000ff']) {
    writeFileSync(path, flat(colour));
    await page.setInputFiles('#file', path);
    await pixelIs(page, 'area', colour);
    assert.equal(await page.inputValue('#file'), '', 'a browser reports only a choice that differs from this');
  }
  await page.fill('#editor', svgOf('<text y="99" font-size="60">नमस्ते</text>'));
  await says(page, /missing-glyph.*Drop a font/);
  await drop(page, 'devanagari.woff2', readFileSync(FONT));
  await page.locator('#messages:empty').waitFor();
  await page.getByLabel('Remove the font devanagari.woff2').click();
  await says(page, 'missing-glyph');
}

async function keepsWhatWasTyped(page) {
  await page.fill('#editor', flat('red'));
  await page.click('text=Lighthouse');
  await page.locator('[data-sample="lighthouse.svg"][aria-pressed="true"]').waitFor();
  await page.fill('#editor', flat('blue'));
  await page.reload();
  await pixelIs(page, 'area', '#0000ffff');
  assert.equal(await page.inputValue('#editor'), flat('blue'));
  await page.selectOption('#drafts', { index: 2 });
  await pixelIs(page, 'area', '#ff0000ff');
}

async function pointsAtErrors(page) {
  const long = `<path d="${'M0 0h10v10z '.repeat(40)}"/>`;
  const broken = svgOf(`\n${`${long}\n`.repeat(9)}  <g></a>\n`);
  await drop(page, 'broken.svg', broken);
  await says(page, /malformed-xml.*line 11, column 6/);
  assert.equal(await caretOf(page), broken.indexOf('</a>'));
  const [row, frame] = [await page.locator('.faulty').boundingBox(), await page.locator('#scroller').boundingBox()];
  assert.ok(row.y > frame.y && row.y < frame.y + frame.height, 'the line is in view');
  await photograph(page, 'playground-error');

  // The numbers are right only if the text and its copy wrap alike.
  const rows = await page.$eval('#lines', (copy) => [copy.childElementCount, copy.children[1].offsetHeight > 100]);
  const overflow = await page.$eval('#editor', (area) => [
    area.scrollHeight - area.clientHeight,
    area.scrollWidth - area.clientWidth,
  ]);
  assert.deepEqual(
    [rows, overflow],
    [
      [12, true],
      [0, 0],
    ],
  );
  await page.mouse.click(row.x + row.width - 5, row.y + 5);
  assert.equal(await caretOf(page), broken.indexOf('</a>') + 4);

  await page.keyboard.press('Home');
  await page.keyboard.type('\n');
  await says(page, 'line 12, column 6');
  assert.equal(await caretOf(page), broken.indexOf('  <g>') + 1, 'typing keeps the caret');
  await page.click('#messages button');
  assert.equal(await caretOf(page), broken.indexOf('</a>') + 1);
}

async function makesRoom(page) {
  await page.click('[data-mode="supersample"] .enlarge');
  assert.ok((await page.locator('.picture:visible').boundingBox()).width > 500);
  await page.hover('#splitter');
  await page.mouse.down();
  await page.mouse.move(600, 400);
  await page.mouse.up();
  assert.equal((await page.locator('#source').boundingBox()).width, 600);
  await photograph(page, 'playground-large');
  await page.click('text=Show all four');
  assert.equal(await page.locator('.picture:visible').count(), 4);
}

async function fitsAPhone(page) {
  const { width } = page.viewportSize();
  await photograph(page, 'playground-phone');
  await page.locator('.enlarge').first().tap();
  assert.ok((await page.locator('.picture:visible').boundingBox()).width > 0.85 * width);
  assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= width);
  await photograph(page, 'playground-phone-large');
}

await buildPlayground(folder);
const server = await serveFolder(folder);
const browser = await launchChromium();
try {
  const onceDrawn = (screen, check) =>
    onPage(browser, screen, server.url, async (page) => {
      await pixelIs(page, 'none', /#\w{6}ff$/);
      await check(page);
    });
  for (const check of [
    magnifiesAndSaves,
    mixesInLinearLight,
    animatesAndAdvises,
    opensFilesAndFonts,
    keepsWhatWasTyped,
    pointsAtErrors,
    makesRoom,
  ]) {
    await onceDrawn(DESKTOP, check);
  }
  await onceDrawn(PHONE, fitsAPhone);
  console.log('The playground works.');
} finally {
  await browser.close();
  server.close();
  rmSync(folder, { recursive: true });
}
