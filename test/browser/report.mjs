// Opens the HTML report of `scanvert compare` in headless Chromium and works its controls.
// node test/browser/report.mjs [FOLDER FOR SCREENSHOTS], after a build. It needs chromium on PATH, or in CHROMIUM.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compareFiles, convert } from 'scanvert';
import sharp from 'sharp';
import { launchChromium } from '../../scripts/chromium.mjs';

const HOSTILE = `<img src=x onerror=alert(1)>"'&amp;`;
const [screenshots] = process.argv.slice(2);

const badge = (colour, extra = '') =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="96" height="64"><rect x="8" y="8" width="80" height="48" rx="12" fill="${colour}"/>
   <circle cx="32" cy="32" r="12" fill="#fff"/>${extra}</svg>`;

async function writeReport(folder) {
  const cases = [
    ['a-same', badge('#00f')],
    ['b-line', badge('#00f', '<path d="M52 24L78 40" stroke="#fff"/><blink/>')],
    ['c-colour', badge('#f00')],
    [HOSTILE, `<svg xmlns="http://www.w3.org/2000/svg"><g></script></svg>`],
  ];
  const reference = join(folder, 'base');
  mkdirSync(reference);
  for (const [name] of cases.slice(0, 3))
    writeFileSync(join(reference, `${name}.png`), (await convert(badge('#00f'))).data);
  const inputs = cases.map(([name, svg]) => ({ name: `${name}.svg`, data: Buffer.from(svg) }));
  for await (const result of compareFiles(inputs, { reference, report: join(folder, 'report') }))
    assert.equal(result.total, 4);
  return pathToFileURL(join(folder, 'report/index.html')).href;
}

/** The colour on the screen at shares of an element's width and height. */
async function colourAt(locator, across, down) {
  const { data, info } = await sharp(await locator.screenshot())
    .removeAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const at = (Math.floor(info.height * down) * info.width + Math.floor(info.width * across)) * 3;
  return [...data.subarray(at, at + 3)];
}

async function check(page) {
  const names = () => page.locator('h2').allTextContents();
  const choose = (label) => page.locator('label', { hasText: label }).click();
  const shoot = (name) => screenshots && page.screenshot({ path: join(screenshots, `${name}.png`) });
  const card = page.locator('article', { hasText: 'c-colour' });
  const loaded = () =>
    card.evaluate((article) => Promise.all([...article.querySelectorAll('img')].map((img) => img.decode())));

  assert.deepEqual(
    await names(),
    [`${HOSTILE}.svg`, 'c-colour.svg', 'b-line.svg', 'a-same.svg'],
    'worst first, names as text',
  );
  assert.match(await page.locator('.message').first().textContent(), /^line 1, column \d+: .*script/);
  await loaded();
  assert.deepEqual(await colourAt(card.locator('img').nth(0), 0.7, 0.5), [255, 0, 0]);
  assert.deepEqual(await colourAt(card.locator('img').nth(1), 0.7, 0.5), [0, 0, 255]);
  await shoot('side-by-side');

  assert.equal(await page.locator('article', { hasText: 'a-same' }).locator('.bounds').count(), 0);
  await choose('Passed 1');
  assert.deepEqual(await names(), ['a-same.svg']);
  await choose('Failed 2');
  await page.getByRole('searchbox').fill('COLOUR');
  assert.deepEqual(await names(), ['c-colour.svg']);

  await choose('Swipe');
  await loaded();
  const sheet = card.locator('.sheet');
  assert.deepEqual(await colourAt(sheet, 0.7, 0.5), [0, 0, 255], 'the reference is right of the divider');
  await shoot('swipe');
  const { width, height } = await sheet.boundingBox();
  await sheet.click({ position: { x: width * 0.85, y: height / 2 } });
  assert.deepEqual(await colourAt(sheet, 0.7, 0.5), [255, 0, 0], 'the divider follows the pointer');

  await choose('Diff');
  await choose('8×');
  await loaded();
  assert.equal((await card.locator('img').boundingBox()).width, 96 * 8);
  assert.deepEqual(await colourAt(card.locator('img'), 8.2 / 96, 0.5), [224, 16, 64], 'a zoomed pixel has hard edges');
  await page.emulateMedia({ colorScheme: 'dark' });
  await shoot('diff');
}

/** One wrong pixel near the far corner of a large picture, and a baseline that nothing asks for. */
async function checkOnePixel(page, folder) {
  const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" width="900" height="700">${content}</svg>`;
  const [inputs, reference, report] = ['in', 'blank', 'one-pixel'].map((name) => join(folder, name));
  for (const each of [inputs, reference]) mkdirSync(each);
  writeFileSync(join(inputs, 'dot.svg'), svg('<rect x="801" y="603" width="1" height="1"/>'));
  for (const name of ['dot.svg', 'gone.svg']) writeFileSync(join(reference, name), svg(''));
  for await (const result of compareFiles(inputs, { reference, report })) assert.equal(result.differingPixels, 1);
  await page.goto(pathToFileURL(join(report, 'index.html')).href);
  assert.match(await page.locator('#summary').textContent(), /against the SVG files in /);
  assert.match(await page.locator('#orphans li').textContent(), /gone\.svg$/);
  assert.match(await page.locator('.measures').textContent(), /1 × 1 at 801, 603/);
  if (screenshots) await page.screenshot({ path: join(screenshots, 'one-pixel.png') });

  await page.locator('label', { hasText: '8×' }).click();
  await page.waitForFunction(() => [...document.querySelectorAll('.window')].every(({ scrollTop }) => scrollTop > 0));
  const [mark, frame] = [await page.locator('.bounds').last().boundingBox(), page.locator('.window').last()];
  const { x, y, width, height } = await frame.boundingBox();
  const colour = await colourAt(frame, (mark.x + 4 - x) / width, (mark.y + 4 - y) / height);
  assert.deepEqual([mark.width, colour], [8, [224, 16, 64]], 'the mark is in view, around the pixel');
  await page.locator('label', { hasText: 'Mark the bounds' }).click();
  assert.equal(await page.locator('.bounds').count(), 0);
}

const folder = mkdtempSync(join(tmpdir(), 'scanvert-'));
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1200, height: 1000 }, offline: true });
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('requestfailed', (request) => faults.push(`${request.url()} failed`));
  page.on('dialog', (dialog) => {
    faults.push('a file name ran as a script');
    dialog.dismiss();
  });
  await page.goto(await writeReport(folder));
  await check(page);
  await checkOnePixel(page, folder);
  assert.deepEqual(faults, []);
  console.log('The HTML report works in Chromium.');
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
