// Headless Chromium, through the optional package playwright-core. A document is opened as a page, since the animations
// of an image cannot be stopped at a time. It runs no script and can load nothing but data URLs.

import type { Browser, Page } from 'playwright-core';
import { importPeer } from '../../node/peers.js';
import { loadSharp, pixelsOf, reasonOf } from '../../node/sharp.js';
import { findProgram } from './programs.js';
import type { Handover, Start } from './protocol.js';

const PROGRAM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const FLAGS = [
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--disable-quic',
  '--disable-gpu',
  '--disable-lcd-text',
  '--font-render-hinting=none',
];
/** Answered from memory. The top-level domain is reserved, and never resolves. */
const ADDRESS = 'https://scanvert.invalid/document.svg';
const HEADERS = {
  'content-type': 'image/svg+xml; charset=utf-8',
  'content-security-policy':
    "sandbox; default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline' data:",
};

/** The program that CHROMIUM names, or one on PATH, or the one that Playwright has installed. */
export async function findChromium(): Promise<string | undefined> {
  const { CHROMIUM } = process.env;
  if (CHROMIUM) return findProgram([CHROMIUM]);
  return findProgram(PROGRAM_NAMES) ?? findProgram([(await importPeer('playwright-core')).chromium.executablePath()]);
}

export const startChromium: Start = async ({ languages, colorScheme }) => {
  const browser = await launch(languages);
  const page = await browser.newPage({ offline: true, javaScriptEnabled: false, acceptDownloads: false, colorScheme });
  // The caller's own `timeout` ends this whole process.
  page.setDefaultTimeout(0);
  let body: string | undefined;
  await page.route('**', (route) => {
    const answer = body === undefined ? route.abort() : route.fulfill({ headers: HEADERS, body });
    body = undefined;
    return answer;
  });
  return {
    async draw(handover) {
      body = handover.markup;
      const sharp = await loadSharp();
      return pixelsOf(sharp(await screenshot(page, handover), { limitInputPixels: false }));
    },
    close: () => browser.close(),
  };
};

async function launch(languages: readonly string[]): Promise<Browser> {
  const { chromium } = await importPeer('playwright-core');
  try {
    return await chromium.launch({
      executablePath: await findChromium(),
      // Chromium refuses to start as root with its sandbox on.
      chromiumSandbox: process.getuid?.() !== 0,
      args: [...FLAGS, `--accept-lang=${languages}`],
      handleSIGINT: false,
    });
  } catch (cause) {
    const lacksSandbox = /sandboxing failed|no usable sandbox/i.test(String(cause));
    throw new Error(
      lacksSandbox ? 'its sandbox does not work on this machine' : `it did not start: ${reasonOf(cause)}`,
    );
  }
}

async function screenshot(page: Page, { width, height, time }: Handover): Promise<Buffer> {
  await page.setViewportSize({ width, height });
  await page.goto(ADDRESS);
  const problem = await page.evaluate(stopAt, time);
  if (problem !== undefined) throw new Error(problem);
  return page.screenshot({ omitBackground: true, caret: 'initial' });
}

/** Runs in the page. Returns the reason if the document cannot be shown. */
async function stopAt(seconds: number | undefined): Promise<string | undefined> {
  const root = document.documentElement;
  const syntaxError = document.querySelector('parsererror div');
  if (syntaxError || !(root instanceof SVGSVGElement)) return syntaxError?.textContent ?? 'it is not taken for SVG';
  root.pauseAnimations();
  if (seconds === undefined) {
    for (const element of root.querySelectorAll('*')) if (element instanceof SVGAnimationElement) element.remove();
  }
  root.setCurrentTime(seconds ?? 0);
  for (const animation of document.getAnimations()) {
    if (seconds === undefined) animation.cancel();
    else if (animation.playState !== 'paused') {
      animation.pause();
      animation.currentTime = seconds * 1000;
    }
  }
  await document.fonts.ready;
  return undefined;
}
