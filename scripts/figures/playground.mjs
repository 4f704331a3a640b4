import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { buildPlayground } from '../build/playground.mjs';
import { launchChromium } from '../chromium.mjs';
import { serveFolder } from '../serve.mjs';

/** The times that the page shows are warm after a few drawings. */
const DRAWINGS = 5;

export async function playgroundFigure() {
  const folder = mkdtempSync(join(tmpdir(), 'scanvert-'));
  await buildPlayground(folder);
  const [server, browser] = await Promise.all([serveFolder(folder), launchChromium()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1480, height: 780 } });
    await page.goto(server.url);
    for (let i = 0; i < DRAWINGS; i++) {
      await page.click('text=Compass');
      await page.waitForTimeout(700);
    }
    return await sharp(await page.screenshot())
      .png({ palette: true })
      .toBuffer();
  } finally {
    await browser.close();
    server.close();
    rmSync(folder, { recursive: true });
  }
}
