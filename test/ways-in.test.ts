import { expect, test } from 'vitest';
import { markup, workspace } from './support/workspace.js';

test('the command breaks lines of text beyond ASCII', async () => {
  const label = '<p xmlns="http://www.w3.org/1999/xhtml" style="margin: 0; color: red">Hé’s&#160;here</p>';
  const { run, image } = workspace({
    'a.svg': markup(`<foreignObject width="40" height="20">${label}</foreignObject>`),
  });
  expect(await run('a.svg --no-system-fonts -z 4')).toMatchObject({ status: 0, stderr: '' });
  expect((await image('a.png')).data.includes(Buffer.of(255, 0, 0, 255))).toBe(true);
});
