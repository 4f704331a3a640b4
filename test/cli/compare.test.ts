import { XMLParser } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import { HALF_RED, markup, workspace } from '../support/workspace.js';

const DISC = markup('<circle cx="20" cy="10" r="8" fill="teal"/>');
const CHANGED = {
  'in/alpha.svg': HALF_RED.replace('fill="red"', 'fill="red" opacity=".9"'),
  'in/colour.svg': HALF_RED.replace('red', '#f20'),
  'in/line.svg': HALF_RED.replace('</svg>', '<path d="M30 0V20" stroke="#000"/></svg>'),
  'in/shift.svg': HALF_RED.replace('<rect', '<rect x="2"'),
  'in/size.svg': HALF_RED.replace('40', '41'),
};
const statuses = (stdout) => JSON.parse(stdout).results.map(({ status, reason }) => reason ?? status);

test('against librsvg, edges pass unless --exact', async () => {
  const { run } = workspace({ 'a.svg': DISC });
  const [forgiving, exact] = await Promise.all([run('compare a.svg -w 200'), run('compare *.svg -w 200 --exact')]);
  expect(forgiving).toMatchObject({ status: 0, stderr: expect.stringMatching(/^a\.svg: passed: /) });
  expect(exact).toMatchObject({ status: 1, stderr: expect.stringMatching(/^a\.svg: failed: \d+ pixels differ/) });
});

test('baselines are missing, then written, then catch each kind of difference', async () => {
  const { run, write, list } = workspace(
    Object.fromEntries([...Object.keys(CHANGED), 'in/z/same.svg'].map((name) => [name, HALF_RED])),
  );
  expect(await run('compare in --reference base')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no baseline base/z/same.png'),
  });
  expect(await run('compare in --reference base --update')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('6 updated'),
  });
  for (const [name, content] of Object.entries(CHANGED)) write(name, content);
  const { status, stdout } = await run('compare in --reference base --json --diff diffs');
  expect([status, statuses(stdout)]).toEqual([1, ['pixels', 'pixels', 'pixels', 'pixels', 'size', 'passed']]);
  expect(JSON.parse(stdout).results[1]).toMatchObject({
    differingPixels: 400,
    ratio: 0.5,
    maxDelta: 34,
    meanDelta: 17,
    diffFile: 'diffs/colour.diff.png',
  });
  expect(list('diffs')).toHaveLength(5);
});

test.each([
  ['--threshold 34', 0],
  ['--max-pixels 400', 0],
  ['--max-ratio 50%', 0],
  ['--max-ratio 0.49', 1],
])('%s adjusts the verdict on one image', async (flags, status) => {
  const { run } = workspace({ ...CHANGED, 'red.png': (await convert(HALF_RED)).data });
  expect((await run(`compare in/colour.svg --reference red.png ${flags}`)).status).toBe(status);
});

test('an error outranks a difference, and both reach the JUnit and HTML reports', async () => {
  const { run, read, list } = workspace({ 'in/<a&b>.svg': DISC, 'in/bad.svg': '<svg', 'in/c.svg': markup('') });
  expect((await run('compare in --exact --junit junit.xml --report report')).status).toBe(2);
  const { testsuite } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '', htmlEntities: true }).parse(
    read('junit.xml'),
    true,
  ).testsuites;
  expect(testsuite).toMatchObject({
    tests: '3',
    failures: '1',
    errors: '1',
    testcase: [
      { name: 'in/<a&b>.svg', failure: { type: 'pixels' } },
      { error: { type: 'malformed-xml' } },
      { name: 'in/c.svg' },
    ],
  });
  const named = read('report/report-data.js').match(/images\/[\w-]+\.png/g);
  expect(named).toHaveLength(6);
  expect(list('report')).toEqual(expect.arrayContaining(['index.html', ...named]));
});

test.each([
  ['a.svg --update', 'update needs a reference'],
  ['a.svg --reference a.svg --update', 'update needs a reference'],
  ['a.svg site/a.svg --reference base', 'would both use base/a.png'],
  ['a.svg --report site', 'which is not a report'],
  ['a.svg --junit a.svg', 'would overwrite the input'],
  ['a.svg --reference site/index.html', 'cannot decode the reference'],
])('compare %s is an error', async (args, message) => {
  const { run } = workspace({ 'a.svg': DISC, 'site/a.svg': DISC, 'site/index.html': '<p>mine' });
  expect(await run(`compare ${args}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
