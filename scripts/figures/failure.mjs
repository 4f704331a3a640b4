// A failed comparison as the report shows it: a bar has shrunk and a key has the wrong colour. The date is ignored.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compareFiles } from 'scanvert';
import sharp from 'sharp';
import { launchChromium } from '../chromium.mjs';

function chart(lastHeight, keyColour, date) {
  const bars = [48, 72, 60, lastHeight].map(
    (
      height,
      i,
    ) => `<rect id="q${i + 1}" x="${30 + 64 * i}" y="${160 - height}" width="44" height="${height}" fill="#3a6fd8"/>
<text x="${52 + 64 * i}" y="177" text-anchor="middle">Q${i + 1}</text>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="296" height="190" font-family="sans-serif" font-size="12" style="background: #fff">
<text x="16" y="26" font-size="16" font-weight="bold">Orders</text>
<text id="date" x="16" y="44" fill="#667">${date}</text>
${bars.join('\n')}
<path d="M16 160.5H280" stroke="#667"/>
<g id="legend">
<circle cx="222" cy="21" r="5" fill="${keyColour}"/>
<text x="233" y="25">Shipped</text>
</g>
</svg>`;
}

export async function failureFigure() {
  const [home, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), 'scanvert-'))];
  const browser = await launchChromium();
  try {
    process.chdir(folder);
    mkdirSync('charts');
    const run = async (svg, more) => {
      writeFileSync('charts/orders.svg', svg);
      const options = { reference: 'baselines', ignore: '#date', fonts: { system: false }, ...more };
      for await (const { error } of compareFiles('charts', options)) if (error) throw new Error(error.message);
    };
    await run(chart(104, '#3a6fd8', '30 September'), { update: true });
    await run(chart(84, '#e8833a', '2 October'), { report: 'report' });
    const page = await browser.newPage({ viewport: { width: 1016, height: 600 } });
    await page.goto(pathToFileURL('report/index.html').href, { waitUntil: 'networkidle' });
    return await sharp(await page.locator('article').screenshot())
      .png({ palette: true })
      .toBuffer();
  } finally {
    process.chdir(home);
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}
