// node scripts/expected-images.mjs [PATTERN], after a build: has Chromium draw the expected PNG of each file in
// fixtures/features and fixtures/text, with the bundled font alone and its animations finished.
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { launchChromium } from './chromium.mjs';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const wanted = new RegExp(process.argv[2] ?? '');
const files = ['fixtures/features', 'fixtures/text']
  .flatMap((folder) => readdirSync(inProject(folder)).map((name) => inProject(`${folder}/${name}`)))
  .filter((path) => path.endsWith('.svg') && wanted.test(path));

const fontFolders = ['400Regular', '400Regular_Italic', '700Bold', '700Bold_Italic'].map((face) =>
  inProject(`node_modules/@expo-google-fonts/arimo/${face}`),
);
const scratch = mkdtempSync(join(tmpdir(), 'scanvert-'));
process.env.FONTCONFIG_FILE = join(scratch, 'fonts.conf');
writeFileSync(
  process.env.FONTCONFIG_FILE,
  `<fontconfig>${fontFolders.map((folder) => `<dir>${folder}</dir>`).join('')}<cachedir>${scratch}</cachedir>
  <match target="font"><edit name="hinting"><bool>false</bool></edit></match></fontconfig>`,
);
const browser = await launchChromium(['--enable-font-subpixel-positioning', '--disable-lcd-text']);
const page = await browser.newPage({ offline: true });
for (const file of files) {
  await page.goto(pathToFileURL(file).href);
  const size = await page.evaluate(() => {
    for (const animation of document.getAnimations()) animation.finish();
    const { width, height } = document.documentElement;
    return { width: width.baseVal.value, height: height.baseVal.value };
  });
  await page.setViewportSize(size);
  await page.screenshot({ path: file.replace(/svg$/, 'png'), omitBackground: true });
}
await browser.close();
rmSync(scratch, { recursive: true });
