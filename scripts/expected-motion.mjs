// node scripts/expected-motion.mjs: has Chromium measure the animations of test/motion/cases.mjs.
import { writeFileSync } from 'node:fs';
import { CASES, TIMES } from '../test/motion/cases.mjs';
import { launchChromium } from './chromium.mjs';

/** Runs in the page. Gives the shape's x, y, width and height, then its colour with an alpha up to 255. */
async function measureAt(seconds) {
  for (const animation of window.animations) {
    if (animation.playState !== 'paused' || animation.isStopped) animation.currentTime = seconds * 1000;
  }
  for (const root of document.querySelectorAll('svg')) root.setCurrentTime(seconds);
  await new Promise(requestAnimationFrame);
  const shape = document.querySelector('#t');
  const { x, y, width, height } = shape.getBoundingClientRect();
  const { fill, opacity, fillOpacity } = getComputedStyle(shape);
  const [red, green, blue, alpha = 1] = fill.match(/[\d.]+/g).map(Number);
  const values = [x, y, width, height, red, green, blue, 255 * alpha * opacity * fillOpacity];
  return values.map((value) => Number(value.toFixed(2))).join(' ');
}

/** Runs in the page. Parsing and stopping in one task leaves no animation the time to start. */
function show(markup) {
  document.body.style.margin = 0;
  document.body.innerHTML = markup;
  window.animations = document.getAnimations();
  for (const animation of window.animations) {
    animation.isStopped = animation.playState !== 'paused';
    animation.pause();
  }
  for (const root of document.querySelectorAll('svg')) root.pauseAnimations();
}

const browser = await launchChromium();
const page = await browser.newPage({ offline: true });
const lines = [];
for (const [name, markup] of CASES) {
  await page.evaluate(show, markup);
  const moments = [];
  for (const seconds of TIMES) moments.push(await page.evaluate(measureAt, seconds));
  lines.push([name, ...moments].join('\t'));
}
await browser.close();
writeFileSync(new URL('../fixtures/motion.tsv', import.meta.url), `${lines.join('\n')}\n`);
