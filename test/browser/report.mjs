// Opens the HTML report of `scanvert compare` in headless Chromium and works its controls.
// node test/browser/report.mjs [FOLDER FOR SCREENSHOTS], after a build. It needs chromium on PATH, or in CHROMIUM.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compareFiles } from 'scanvert';
import { launchChromium } from '../../scripts/chromium.mjs';
import { colourAt, DESKTOP, onPage, PHONE, photograph, settled } from './page.mjs';

const HOSTILE = `<img src=x onerror=alert(1)>"'&amp; #%`;
const [RED, BLUE, WHITE, DIFFERING] = [
  [255, 0, 0],
  [0, 0, 255],
  [255, 255, 255],
  [224, 16, 64],
];

const svg = (content, width = 96, height = 64) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">\n${content}</svg>`;
const badge = (colour, extra = '') =>
  svg(`<rect id="plate" x="8" y="8" width="80" height="48" rx="12" fill="${colour}"/>
<circle cx="32" cy="32" r="12" fill="#fff"/>${extra}`);
const line = (length) => badge('#00f', `<path d="M50 24l${length} 9" stroke="#fff"/><blink/>`);

/** By name: the file before and after. */
const FILES = {
  [HOSTILE]: [badge('#00f'), svg('<g></script>')],
  colour: [badge('#00f'), badge('#f00')],
  ...Object.fromEntries([32, 26, 20, 14].map((length, i) => [`line-${i}`, [badge('#00f'), line(length)]])),
  dot: [svg('', 900, 700), svg('<rect x="801" y="603" width="1" height="1"/>', 900, 700)],
  white: [undefined, badge('#fff')],
  gone: [badge('#00f'), undefined],
  same: [badge('#00f'), badge('#00f')],
};

async function writeReport() {
  for (const [side, folder] of ['before', 'after'].entries()) {
    mkdirSync(folder);
    for (const [name, pair] of Object.entries(FILES))
      if (pair[side]) writeFileSync(`${folder}/${name}.svg`, pair[side]);
  }
  for await (const { total } of compareFiles('after', { reference: 'before', report: 'report' }))
    assert.equal(total, 9);
  return pathToFileURL('report/index.html').href;
}

const cardOf = (page, name) => page.locator('article', { has: page.locator('h2', { hasText: `/${name}.svg` }) });
const shown = (card, selector) => card.locator(`${selector}:visible`);
const names = async (page) => (await shown(page, 'h2').allTextContents()).map((name) => /\/(.*)\.svg/.exec(name)[1]);
const focusedName = (page) => page.evaluate(() => document.activeElement.querySelector('h2').textContent);

/** With the mouse where the control is, since Playwright's own click may scroll first. */
async function choose(page, label) {
  const control = page.locator('label', { hasText: new RegExp(`^${label}$`) });
  if (/ \d+$/.test(label)) await control.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await control.boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2);
  await settled(page);
}

async function colourIn(locator, across, down) {
  await locator.scrollIntoViewIfNeeded();
  await locator.evaluate((within) => Promise.all([...within.querySelectorAll('img')].map((img) => img.decode())));
  return colourAt(locator, across, down);
}

/** How far the card's top is below the toolbar. */
async function depthOf(page, name) {
  const [toolbar, card] = [await page.locator('#look').boundingBox(), await cardOf(page, name).boundingBox()];
  return Math.round(card.y - toolbar.y - toolbar.height);
}

async function listsEveryKind(page) {
  const lines = ['line-0', 'line-1', 'line-2', 'line-3'];
  assert.deepEqual(await names(page), [HOSTILE, 'colour', ...lines, 'dot', 'white', 'gone', 'same']);
  assert.match(await page.locator('.message').first().textContent(), /^line 2, column \d+: .*script/);
  assert.equal(await page.locator('#summary').textContent(), '9 files against the SVG files in before');
  const colour = cardOf(page, 'colour');
  assert.deepEqual(await shown(colour, 'figcaption').allTextContents(), ['after/', 'before/', 'Difference']);
  assert.deepEqual(await colour.locator('code').allTextContents(), ['<circle> (line 3)', '#plate (line 2)']);
  assert.deepEqual(await colourIn(shown(colour, '.sheet').nth(0), 0.7, 0.5), RED);
  assert.deepEqual(await colourIn(shown(colour, '.sheet').nth(1), 0.7, 0.5), BLUE);
  await photograph(page, 'report');

  await choose(page, 'Removed 1');
  assert.deepEqual([await names(page), await colourIn(shown(page, '.sheet'), 0.7, 0.5)], [['gone'], BLUE]);
  await choose(page, 'New 1');
  assert.deepEqual([await names(page), await colourIn(shown(page, '.sheet'), 0.7, 0.5)], [['white'], WHITE]);
  await page.selectOption('select', 'black');
  assert.deepEqual(await colourIn(shown(page, '.sheet'), 0.02, 0.5), [0, 0, 0]);
  await choose(page, 'Passed 1');
  assert.equal(await page.locator('article:visible img').count(), 0, 'a passed file starts folded');
  await page.click('summary:visible');
  assert.deepEqual(await colourIn(shown(page, '.sheet').first(), 0.7, 0.5), BLUE);
  await choose(page, 'Failed 6');
  await page.getByRole('searchbox').pressSequentially('LINE-');
  assert.deepEqual(await names(page), lines);
}

async function hasFiveViews(page) {
  const card = cardOf(page, 'colour');
  const sheet = shown(card, '.sheet');
  await choose(page, 'Swipe');
  assert.deepEqual(await colourIn(sheet, 0.7, 0.5), BLUE, 'the reference is right of the divider');
  const { width, height } = await sheet.boundingBox();
  await sheet.click({ position: { x: width * 0.85, y: height / 2 } });
  assert.deepEqual(await colourIn(sheet, 0.7, 0.5), RED, 'the divider follows the pointer');
  await photograph(page, 'report-swipe');

  await choose(page, 'Blend');
  const [red, , blue] = await colourIn(sheet, 0.7, 0.5);
  assert.ok(Math.abs(red - 127.5) < 2 && Math.abs(blue - 127.5) < 2);
  await card.locator('.blend').fill('1');
  assert.deepEqual(await colourIn(sheet, 0.7, 0.5), BLUE);

  await choose(page, 'Blink');
  for (const [time, colour] of Object.entries({ 100: BLUE, 700: RED })) {
    await page.evaluate((currentTime) => {
      for (const animation of document.getAnimations()) Object.assign(animation, { playbackRate: 0, currentTime });
    }, Number(time));
    assert.deepEqual(await colourIn(sheet, 0.7, 0.5), colour);
  }

  await choose(page, 'Diff');
  await choose(page, '8×');
  assert.equal((await sheet.boundingBox()).width, 96 * 8);
  assert.deepEqual(await colourIn(sheet, 8.2 / 96, 0.5), DIFFERING, 'a zoomed pixel has hard edges');
  await page.emulateMedia({ colorScheme: 'dark' });
  await photograph(page, 'report-diff');
  await choose(page, 'Swipe');
  assert.deepEqual(await colourIn(sheet, 0.7, 0.5), RED, 'the divider stayed');
}

async function keepsThePlace(page) {
  await page.evaluate((top) => scrollTo(0, top), (await cardOf(page, 'line-2').boundingBox()).y - 100);
  await settled(page);
  const depth = await depthOf(page, 'line-2');
  for (const label of ['Swipe', '16×', 'Diff', '1×', 'Sides', 'Fit', 'Swipe']) {
    await choose(page, label);
    assert.ok(Math.abs((await depthOf(page, 'line-2')) - depth) <= 1, `after ${label}`);
  }
  const slider = cardOf(page, 'line-2').locator('.swipe');
  await slider.press('End');
  for (const width of [500, 1100]) {
    await page.setViewportSize({ width, height: 800 });
    await settled(page);
    assert.ok(Math.abs((await depthOf(page, 'line-2')) - depth) <= 1, `at a width of ${width}`);
  }
  assert.deepEqual(await slider.evaluate((input) => [input === document.activeElement, input.value]), [true, '96']);
}

async function goesByKeysAndLinks(page) {
  const visited = [];
  for (const key of [...'jjjk', ...'jjjjjjjj']) {
    await page.keyboard.press(key);
    visited.push(/\/(.*)\.svg/.exec(await focusedName(page))[1]);
  }
  assert.deepEqual(visited.slice(0, 4), [HOSTILE, 'colour', 'line-0', 'colour']);
  assert.deepEqual([visited.slice(-3), await depthOf(page, 'gone')], [['white', 'gone', 'gone'], 8]);
  assert.match(page.url(), /#before\/gone\.svg$/);

  for (const name of ['same', 'dot', HOSTILE]) {
    const link = await cardOf(page, name)
      .locator('a')
      .evaluate(({ href }) => href);
    await page.goto('about:blank');
    await page.goto(link);
    await settled(page);
    assert.deepEqual([await focusedName(page), await depthOf(page, name)], [`after/${name}.svg`, 8]);
    assert.equal(await cardOf(page, name).locator('.message').isVisible(), true);
  }
}

/** One wrong pixel near the far corner of a large picture. */
async function zoomsToTheDifference(page) {
  const card = cardOf(page, 'dot');
  const offCentre = async (selector) => {
    const [part, frame] = [
      await shown(card, selector).last().boundingBox(),
      await shown(card, '.window').last().boundingBox(),
    ];
    return Math.abs(part.x + part.width / 2 - frame.x - frame.width / 2);
  };
  assert.equal(await card.locator('.patches button').textContent(), '1 × 1 at 801, 603');
  await choose(page, '8×');
  assert.deepEqual(await colourIn(shown(card, '.window').last(), 0.5, 0.5), DIFFERING);
  await choose(page, 'Swipe');
  assert.ok((await offCentre('.mark')) < 2 && (await offCentre('.divider')) < 2);

  await shown(card, '.window').evaluate((frame) => frame.scrollBy(-200, 0));
  await settled(page);
  await choose(page, '16×');
  assert.ok(Math.abs((await offCentre('.mark')) - 400) < 3, 'zooming keeps the middle of the window');
  await card.locator('.patches button').click();
  assert.ok((await offCentre('.mark')) < 2);
  await choose(page, 'Marks');
  assert.equal(await shown(page, '.mark').count(), 0);
}

async function fitsAPhone(page) {
  await photograph(page, 'report-phone-top');
  for (let i = 0; i < 2; i++) await page.tap('#next');
  const { width, height } = page.viewportSize();
  assert.ok((await page.locator('#look').boundingBox()).height < height / 8);
  assert.ok((await page.locator('header').boundingBox()).y < -50, 'the header scrolls away');
  assert.ok((await shown(cardOf(page, 'colour'), 'img').first().boundingBox()).width > 0.7 * width);
  assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= width);
  await photograph(page, 'report-phone');
}

const [home, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), 'scanvert-'))];
const browser = await launchChromium();
try {
  process.chdir(folder);
  const url = await writeReport();
  process.chdir(home);
  for (const check of [listsEveryKind, hasFiveViews, keepsThePlace, goesByKeysAndLinks, zoomsToTheDifference]) {
    await onPage(browser, DESKTOP, url, check);
  }
  await onPage(browser, PHONE, url, fitsAPhone);
  console.log('The HTML report works in Chromium.');
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
