// A batch through Redis is the same batch.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, onTestFinished, test } from 'vitest';
import { convertFiles, startWorker } from '../../../dist/queue.js';
import { pngFile } from '../../support/png.js';
import { HALF_RED, markup } from '../../support/workspace.js';
import { eventually, fleet, icons } from './fleet.js';

const font = (name) => readFileSync(createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${name}.ttf`));
const BOLD = font('700Bold/Arimo_700Bold');
const TEXT = markup('<text y="15" font-family="Arimo">Hello</text>');
const image = (href) => `<image href="${href}" width="20" height="20"/>`;

const MIXED = {
  ...icons(6),
  'in/broken.svg': markup('\n<g></a>'),
  'in/odd.svg': markup('<blink/>'),
  'in/text.svg': TEXT,
  'in/deep/links.svg': markup(
    `<style>@import "css/a.css";</style>${['dot.png', 'gone.png', '../../secret.png'].map(image).join('')}
     <text x="20" y="15">Hi</text>`,
  ),
  'in/deep/dot.png': pngFile({ width: 1, height: 1 }, [0, 0, 99, 200, 255]),
  'in/deep/css/a.css': '@import "b.css"; @import "a.css"; text { fill: green }',
  'in/deep/css/b.css': '@font-face { font-family: F; src: url(f.ttf), url(spare.ttf) } text { font-family: F }',
  'in/deep/css/f.ttf': font('400Regular_Italic/Arimo_400Regular_Italic'),
  'in/deep/css/spare.ttf': BOLD,
  'secret.png': pngFile({ width: 1, height: 1 }, [0, 255, 0, 0, 255]),
  'fonts/bold.ttf': BOLD,
  'fonts/junk.ttf': 'no font',
  'extra.css': 'circle { stroke: black }',
};

function resultsOf({ stdout }, folder) {
  const { results, summary } = JSON.parse(stdout.replaceAll(`"${folder}/`, '"'));
  return { summary, results: results.sort((a, b) => a.input.localeCompare(b.input)) };
}

test.each([
  '-w 64,128 --font-dir fonts --no-system-fonts -s extra.css --limit depth=inf',
  '-w 1in --dpi 50 --font Arimo=fonts/bold.ttf -z 1,2 --padding 10% -f webp --antialias supersample -b pink',
  '-w 16,64 -f ico --strict',
])('%s gives the same files, results and status', async (flags) => {
  const { startBatch, startWorker, expectAsLocal, leftovers } = await fleet(MIXED);
  await Promise.all([startWorker(), startWorker()]);
  const remote = await startBatch(`in -o out --json ${flags}`).ended;
  const local = await expectAsLocal(`in --json ${flags}`);
  expect(resultsOf(remote, 'out')).toEqual(resultsOf(local, 'local'));
  expect([remote.status, local.status, remote.stderr.split('\n').sort()]).toEqual([
    2,
    2,
    local.stderr.split('\n').sort(),
  ]);
  await eventually(async () => expect(await leftovers()).toEqual([]));
});

test('symbols, --skip-existing, the progress bar and --watch work through it', async () => {
  const sheet = markup(
    ['a', 'b'].map((id) => `<symbol id="${id}" viewBox="0 0 9 9"><circle r="7"/></symbol>`).join(''),
  );
  const files = { ...icons(3), 'sheet.svg': sheet, 'kept/0.png': 'kept', 'late.svg': markup(image('part.xml')) };
  const {
    redis,
    startBatch,
    startWorker,
    expectAsLocal,
    runOnTerminal,
    read,
    write,
    image: imageAt,
  } = await fleet(files);
  await startWorker();
  await startBatch('sheet.svg --symbols -o out').ended;
  await expectAsLocal('sheet.svg --symbols');

  const { stdout } = await runOnTerminal(`in -o kept --skip-existing --redis ${redis.url}`);
  expect([stdout, read('kept/0.png')]).toEqual([
    expect.stringMatching(/█+░+ 1\/3 files.*2 converted, 1 skipped/s),
    'kept',
  ]);

  const watching = startBatch('late.svg --watch');
  await eventually(() => expect(watching.stderr).toContain('no such file'));
  write('part.xml', HALF_RED);
  await eventually(async () => expect((await imageAt('late.png')).at(0, 10)).toEqual([255, 0, 0, 255]));
});

test('a given font crosses the network once to Redis, and once to the worker', async () => {
  const texts = Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`in/${i}.svg`, TEXT]));
  const { redis, startBatch, startWorker } = await fleet({ ...texts, 'bold.ttf': BOLD });
  await startWorker();
  const traffic = () => Promise.all(['total_net_input_bytes', 'total_net_output_bytes'].map(redis.info));
  for (const copies of [1, 0]) {
    const before = await traffic();
    expect((await startBatch('in -o out --font bold.ttf').ended).status).toBe(0);
    expect((await traffic()).map((bytes, i) => Math.floor((bytes - before[i]) / BOLD.length))).toEqual([
      copies,
      copies,
    ]);
  }
});

test('a worker reads none of its own files, and its limits are a ceiling', async () => {
  const { startBatch, startWorker, elsewhere } = await fleet({ 'a.svg': HALF_RED });
  elsewhere.write('own.svg', HALF_RED);
  await startWorker('--limit outputPixels=1000');
  const input = markup(image('own.svg') + image(`file://${elsewhere.path('own.svg')}`));
  const linking = await startBatch('- -o b.png --base-dir . --json', { input }).ended;
  expect(JSON.parse(linking.stdout).results[0].warnings).toMatchObject([
    { code: 'resource-failed' },
    { code: 'resource-blocked' },
  ]);
  expect(await startBatch('a.svg -z 2 --limit outputPixels=inf').ended).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/outputPixels limit is 1000.*on the worker/),
  });
});

test('a job or a result that is too large is refused, and the rest go on', async () => {
  const files = {
    'in/long.svg': markup(`<!--${'-x'.repeat(33 * 2 ** 20)}-->`),
    'in/wide.svg': markup('', 'width="5000" height="4000"'),
    'in/z.svg': HALF_RED,
  };
  const { startBatch, startWorker, list } = await fleet(files);
  await startWorker();
  const { status, stderr } = await startBatch('in -o out -f raw').ended;
  expect(stderr).toMatch(/long\.svg: error: the document .* 67 MiB, and a queue carries at most 64 MiB/);
  expect(stderr).toMatch(/wide\.svg: error: the file's images would take 77 MiB/);
  expect([status, list('out')]).toEqual([2, ['z.raw']]);
});

test('a program has both ends, and its resolve is asked on its own side', async () => {
  const { redis, path, image: imageAt } = await fleet({ 'a.svg': markup(image('app:logo')) });
  const worker = await startWorker({ redis: redis.url, jobs: 1 });
  onTestFinished(() => worker.close());
  const results = [];
  for await (const result of convertFiles(path('a.svg'), { redis: redis.url, resolve: () => HALF_RED }))
    results.push(result);
  expect(results).toMatchObject([{ status: 'converted', warnings: [], linkedFiles: [] }]);
  expect((await imageAt('a.png')).at(0, 10)).toEqual([255, 0, 0, 255]);
});
