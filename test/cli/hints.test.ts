import { expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import { HALF_RED, markup, workspace } from '../support/workspace.js';

test.each([
  ['logo.svg out.png', 'To write to it: scanvert logo.svg -o out.png'],
  ['logo.svg old.png', 'To write to it: scanvert logo.svg -o old.png'],
  ['. out/', 'To write to it: scanvert . -o out/'],
  ['convert logo.svg -w 8', 'converting needs no command: scanvert logo.svg -w 8'],
  ['covnert logo.svg', 'converting needs no command: scanvert logo.svg'],
  ['comapre logo.svg --report r', 'no command or file named comapre. Did you mean compare?'],
  ['INFO logo.svg', 'Did you mean info?'],
  ['drawings', 'drawings: error: cannot read the file'],
])('%s gets its hint, and writes nothing', async (args, hint) => {
  const { run, list } = workspace({ 'logo.svg': HALF_RED, 'old.png': (await convert(HALF_RED)).data });
  expect(await run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(hint) });
  expect(list()).toHaveLength(2);
});

test('help prints the help', async () => {
  const { run } = workspace();
  const [all, one] = await Promise.all([run('help'), run('help info')]);
  expect(all).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
  expect(one.stdout).toContain('Usage: scanvert info');
});

test('files with such names are still converted', async () => {
  const { run, list } = workspace({ convert: HALF_RED, 'help/a.svg': HALF_RED, 'markup.webp': HALF_RED });
  await Promise.all([run('convert markup.webp'), run('help')]);
  expect(list().filter((name) => name.endsWith('.png'))).toEqual(['convert.png', 'help/a.png', 'markup.png']);
});

test('a repeated --id draws the last, and points to --ids', async () => {
  const { run, image } = workspace({
    'a.svg': markup('<rect id="a" width="2" height="2"/><rect id="b" width="3" height="3"/>'),
  });
  expect(await run('a.svg -i a -i b')).toMatchObject({ status: 0, stderr: expect.stringContaining('--ids a,b') });
  expect((await image('a.png')).size).toEqual([3, 3]);
});
