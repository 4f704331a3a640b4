import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listFonts } from '../../src/index.js';
import { systemFolders } from '../../src/node/fonts/system.js';
import { makeCollection, makeFont, makeWoff } from '../support/font.js';
import { measure } from '../support/text.js';
import { markup, workspace } from '../support/workspace.js';

const given = async (fonts) =>
  (await listFonts({ fonts: { ...fonts, system: false } })).fonts.filter(({ source }) => source === 'option');
const topOf = async (family, fonts) =>
  (await measure(`<text font-family="${family}">a</text>`, { fonts: { ...fonts, system: false } })).all[1];

test('fonts come from buffers, files and folders, in that order', async () => {
  const { path } = workspace({
    'one.bin': makeWoff({ family: 'One' }),
    'dir/a.TTF': makeFont({ family: 'Two', weight: 700, italic: true, widthClass: 3 }),
    'dir/deep/b.ttc': makeCollection({ family: 'Three' }, { family: 'Four', top: 400 }),
    'dir/LICENSE.txt': 'not a font',
  });
  symlinkSync(path('dir'), path('dir/deep/loop'));
  const fonts = { dirs: [path('dir')], files: [path('one.bin')], data: [makeFont({ family: 'Zero' })] };
  const listed = await given(fonts);
  expect(listed.map(({ family }) => family)).toEqual(['Zero', 'One', 'Two', 'Three', 'Four']);
  expect(listed[2]).toMatchObject({ weight: [700, 700], stretch: [75, 75], style: 'italic', path: path('dir/a.TTF') });
  expect(await topOf('Four', fonts)).toBe(-4);
});

test('a font that is added to a folder or rewritten is noticed', async () => {
  const { path, write } = workspace({ 'a.ttf': makeFont({ top: 100 }) });
  expect(await topOf('Blocks', { dirs: [path('')] })).toBe(-1);
  write('a.ttf', makeFont({ top: 200, characters: 'ab' }));
  expect(await topOf('Blocks', { dirs: [path('')] })).toBe(-2);
  write('b.ttf', makeFont({ family: 'New', top: 300 }));
  expect(await topOf('New', { dirs: [path('')] })).toBe(-3);
});

test('a missing path is an error and a bad font a warning, but only for a document with text', async () => {
  const { path } = workspace({ 'bad.ttf': 'not a font' });
  const missing = { fonts: { files: [path('none.ttf')] } };
  await expect(measure('<text>a</text>', missing)).rejects.toMatchObject({ code: 'read-failed' });
  expect((await measure('<rect width="1" height="1"/>', missing)).warnings).toEqual([]);
  const { warnings } = await measure('<text>a</text>', { fonts: { dirs: [path('')], system: false } });
  expect(warnings).toMatchObject([{ code: 'invalid-font', message: expect.stringContaining('bad.ttf') }]);
});

test.each([
  ['linux', { XDG_DATA_DIRS: '/opt/share' }, ['/usr/share/fonts', '/opt/share/fonts', '/home/.local/share/fonts']],
  ['darwin', {}, ['/System/Library/Fonts', '/home/Library/Fonts']],
  ['win32', { SystemRoot: 'D:' }, [join('D:', 'Fonts')]],
])('the folders of %s', (platform, env, expected) => {
  expect(systemFolders(platform, env, '/home')).toEqual(expect.arrayContaining(expected));
});

test.runIf(process.platform === 'linux')('the command finds, lists and draws with installed fonts', async () => {
  const { path, run } = workspace({
    'data/fonts/f.ttf': makeFont({ family: 'Installed Here' }),
    'in.svg': markup('<text y="9" font-family="Installed Here">a</text>'),
  });
  const env = { XDG_DATA_HOME: path('data') };
  expect((await run(['fonts', 'installed'], { env })).stdout).toBe(
    `Installed Here  400  ${path('data/fonts/f.ttf')}\n`,
  );
  expect((await run(['in.svg', '--strict'], { env })).status).toBe(0);
  expect(existsSync(path('in.png'))).toBe(true);
  const { fonts } = JSON.parse((await run(['fonts', '--no-system-fonts', '--json'], { env })).stdout);
  expect(fonts.map(({ family, source }) => `${family} ${source}`)).toEqual(
    ['Arimo', 'Cousine', 'Tinos']
      .flatMap((family) => Array(4).fill(`${family} bundled`))
      .concat('DejaVu Mono Symbols bundled'),
  );
});

test('a font is found by the name, weight and style that the caller gives it', async () => {
  const { path } = workspace({ 'b.ttf': makeFont({ family: 'Own Thin', top: 200 }) });
  const fonts = {
    data: [{ name: 'Given', data: new Uint8Array(makeFont({ family: 'Own Thin', top: 100 })).buffer }],
    files: [
      { name: 'Given', path: path('b.ttf'), weight: 700, style: 'italic' },
      { name: 'monospace', path: path('b.ttf') },
    ],
  };
  expect((await given(fonts)).slice(0, 2)).toMatchObject([
    { family: 'Given', weight: [400, 400], style: 'normal' },
    { family: 'Given', weight: [700, 700], style: 'italic', path: path('b.ttf') },
  ]);
  expect([await topOf('Given', fonts), await topOf('monospace', fonts)]).toEqual([-1, -2]);
  // Nothing is faked on a face that is said to be bold and italic.
  const { all } = await measure('<text style="font:italic bold 10px Given">a</text>', { fonts });
  expect(all).toEqual([0, -2, 10, 2]);
});

test.each([
  [{ files: [{ path: 'a.ttf' }] }, 'fonts.files[0].name'],
  [{ data: [{ name: 'A' }] }, 'fonts.data[0].data'],
  [{ files: [{ name: 'A', path: 'a.ttf', weight: 'heavy' }] }, 'fonts.files[0].weight'],
])('%j is refused', async (fonts, name) => {
  await expect(listFonts({ fonts })).rejects.toMatchObject({
    code: 'invalid-option',
    message: expect.stringContaining(name),
  });
});

test('--font takes NAME=FILE, and a file with = in its name', async () => {
  const { run } = workspace({ 'a.ttf': makeFont(), 'x=y.ttf': makeFont({ family: 'Own' }) });
  const { stdout } = await run([
    'fonts',
    '--json',
    '--no-system-fonts',
    '--font',
    'My Name=a.ttf',
    '--font',
    'x=y.ttf',
  ]);
  expect(JSON.parse(stdout).fonts.slice(0, 2)).toMatchObject([{ family: 'My Name' }, { family: 'Own' }]);
});
