import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { DOCUMENTS } from '../../bench/hostile/documents.mjs';
import { convert, DEFAULT_LIMITS, render } from '../../src/index.js';
import { draw, svg } from '../support/draw.js';
import { dataUrl, pngFile } from '../support/png.js';
import { largestDifference, MODES } from '../support/probe.js';
import { SLOW, workspace } from '../support/workspace.js';

const SQUARE = '<rect width="100" height="100"/>';
const nest = (open, close, depth) => open.repeat(depth) + SQUARE + close.repeat(depth);
const exceeded = (name) => ({
  code: 'limit-exceeded',
  message: expect.stringMatching(`the ${name} limit is \\d+. Raise it with --limit ${name}=N`),
});

/** For each limit: a value, and a document that passes it by a little. */
const JUST_OVER = [
  ['inputBytes', 1000, gzipSync(svg(' '.repeat(1000)))],
  ['expansion', 100, `<!DOCTYPE svg [<!ENTITY a "${' '.repeat(60)}">]>${svg('&a;&a;')}`],
  ['expansion', 100, svg(`<g style="--a:${'a'.repeat(60)};--b:var(--a) var(--a);font-family:var(--b)">${SQUARE}</g>`)],
  ['depth', 10, svg(nest('<g>', '</g>', 10))],
  ['elements', 100, svg(`<g id="a">${SQUARE.repeat(20)}</g>${'<use href="#a"/>'.repeat(5)}`)],
  ['elements', 100, svg(`<marker id="m">${SQUARE}</marker><path d="M0 0${'h1'.repeat(110)}" marker-mid="url(#m)"/>`)],
  ['dashes', 20, svg('<path d="M0 9H100" stroke="red" stroke-dasharray="2"/>')],
  ['points', 20, svg(`<path d="M0 0${'a9 9 0 1 1 1 1'.repeat(3)}"/>`)],
  ['points', 20, svg(`<polygon points="${'1 1 '.repeat(11)}"/>`.repeat(2))],
  ['glyphs', 5, svg('<text y="20">abcdef</text>')],
  ['outputPixels', 9999, svg('')],
  ['imagePixels', 1, svg(`<image href="${dataUrl(pngFile({ width: 2, height: 1 }, Array(9).fill(0)))}"/>`)],
  ['layerBytes', 100_000, svg(nest(`<g opacity=".5">${SQUARE}`, '</g>', 5))],
  ['work', 1e6, svg('<circle r="90" opacity=".5"/>'.repeat(200))],
];

const BLINKING = svg(
  '<rect width="9" height="9"><set id="a" attributeName="x" to="9" begin="0;1;2;3;4;5" dur=".5"/></rect>',
);
const ANIMATIONS_JUST_OVER = [
  ['intervals', 4],
  ['frames', 9],
  ['animationBytes', 399_999],
  ['animationWork', 30_000],
];

test.each(ANIMATIONS_JUST_OVER)('an animation past %s = %i is refused likewise', async (name, value) => {
  const within = (limit) => convert(BLINKING, { animate: true, fps: 2, duration: 5, limits: { [name]: limit } });
  await expect(within(value)).rejects.toMatchObject(exceeded(name));
  expect((await within(value * 1000)).format).toBe('gif');
});

test.each(JUST_OVER)(
  'past %s = %i is an error that says how to raise it, and raising it works',
  async (name, value, input) => {
    await expect(render(input, { limits: { [name]: value } })).rejects.toMatchObject(exceeded(name));
    expect((await render(input, { limits: { [name]: value * 10 } })).width).toBe(100);
  },
);

test('every limit is tested above', () => {
  expect(new Set([...JUST_OVER, ...ANIMATIONS_JUST_OVER].map(([name]) => name))).toEqual(
    new Set(Object.keys(DEFAULT_LIMITS)),
  );
});

// The ones that take seconds or much memory to turn away are left to `npm run bench:hostile`.
test.each([
  ['entity bomb', 'expansion'],
  ['entity bomb of markup', 'expansion'],
  ['var() bomb', 'expansion'],
  ['deep nesting', 'depth'],
  ['use chain', 'depth'],
  ['image within image', 'depth'],
  ['use bomb', 'elements'],
  ['marker bomb', 'elements'],
  ['pattern bomb', 'elements'],
  ['image bomb', 'elements'],
  ['huge output', 'outputPixels'],
  ['huge image', 'imagePixels'],
])('by default, "%s" meets the %s limit', async (name, limit) => {
  await expect(render(DOCUMENTS[name]())).rejects.toMatchObject(exceeded(limit));
});

describe('the deepest nesting that the limit allows fits the stack', () => {
  const chain = (depth, make) => Array.from({ length: depth }, (_, i) => make(`n${i + 1}`, `#n${i}`)).join('');
  const TILE = '<rect width="4" height="4" fill="#fff"';
  const NESTINGS = {
    groups: (n) => nest(`<g opacity=".999" transform="scale(1.0001)">${TILE}/>`, '</g>', n),
    viewports: (n) => nest(`<svg viewBox="0 0 4 4">${TILE}/>`, '</svg>', n),
    filters: (n) => `<filter id="f"><feOffset/></filter>${nest('<g filter="url(#f)">', '</g>', n)}`,
    spans: (n) => `<text y="3">${'<tspan>a'.repeat(n)}${'</tspan>'.repeat(n)}</text>`,
    HTML: (n) => `<foreignObject width="4" height="4">${'<div>a'.repeat(n)}${'</div>'.repeat(n)}</foreignObject>`,
    uses: (n) =>
      `<defs>${TILE} id="n0"/>${chain(n, (id, to) => `<use id="${id}" href="${to}" opacity=".999"/>`)}</defs><use href="#n${n}"/>`,
    masks: (n) =>
      `${chain(n, (id, to) => `<mask id="${id}">${TILE} mask="url(${to})"/></mask>`)}${TILE} mask="url(#n${n})"/>`,
    clips: (n) =>
      `${chain(n, (id, to) => `<clipPath id="${id}" clip-path="url(${to})"><circle r="5"/></clipPath>`)}${TILE} clip-path="url(#n${n})"/>`,
    patterns: (n) =>
      `${chain(n, (id, to) => `<pattern id="${id}" width="1" height="1"><circle r="5" fill="url(${to})"/></pattern>`)}<circle r="5" fill="url(#n${n})"/>`,
    markers: (n) =>
      `${chain(n, (id, to) => `<marker id="${id}"><path d="M0 0h1v1" marker-start="url(${to})"/></marker>`)}<path d="M0 0h1" marker-start="url(#n${n})"/>`,
    feImages: (n) =>
      `<defs>${chain(n, (id, to) => `<filter id="f${id}"><feImage href="${to}"/></filter>${TILE} id="${id}" filter="url(#f${id})"/>`)}</defs><use href="#n${n}"/>`,
  };

  // Through the command, because a new process has the largest stack frames.
  test.each(Object.keys(NESTINGS))('%s', async (kind) => {
    const depths = [120, 203, 254, 509, 1020, 1030];
    const { run, list } = workspace(Object.fromEntries(depths.map((n) => [`${n}.svg`, svg(NESTINGS[kind](n), 4)])));
    const { stderr } = await run('. --jobs 1 --no-system-fonts');
    const failures = stderr.split('\n').filter((line) => /error/.test(line));
    expect(failures.filter((line) => !line.includes('the depth limit'))).toEqual([]);
    expect(list()).toContain('120.png');
    expect(list()).not.toContain('1030.png');
  });
});

describe('a render that is under way', () => {
  const limits = { work: 1e15 };

  test('stops at a signal', async () => {
    await expect(render(SLOW, { limits, signal: AbortSignal.timeout(300) })).rejects.toMatchObject({ code: 'aborted' });
  });

  test('stops at --timeout, and leaves no file', async () => {
    const { run, list } = workspace({ 'a.svg': SLOW });
    const { status, stderr } = await run(`a.svg --timeout 0.5 --limit work=${limits.work}`);
    expect([status, list()]).toEqual([2, ['a.svg']]);
    expect(stderr).toMatch(/timed out/);
  });
});

describe.each(MODES)('one call does not disturb another (%s)', (antialias) => {
  const picture = (
    i,
  ) => `<style>path{stroke:hsl(${i * 40} 80% 40%)}</style><mask id="m"><circle r="90" fill="#ccc"/></mask>
    <g mask="url(#m)" filter="blur(1px)"><path d="M9 ${i}Q99 0 80 80z" stroke-dasharray="3"/><text y="50">${i}</text>
    <image width="30" href="${dataUrl(pngFile({ width: 1, height: 1 }, [0, i * 30, 0, 0, 255]))}"/></g>`;
  const options = { antialias, fonts: { system: false } };

  test('after an error at any point of the work', async () => {
    const expected = await draw(picture(1), options);
    let failures = 0;
    for (let work = 1000; work < 3e7; work = Math.ceil(work * 1.5)) {
      await draw(picture(2), { ...options, limits: { work } }).catch(() => failures++);
      expect(largestDifference(await draw(picture(1), options), expected)).toBe(0);
    }
    expect(failures).toBeGreaterThan(10);
  });

  test('when they run at once, some failing', async () => {
    const pictures = [1, 2, 3, 4].map(picture);
    const alone = [];
    for (const markup of pictures) alone.push(await draw(markup, options));
    const failing = JUST_OVER.map(([name, value, input]) =>
      render(input, { limits: { [name]: value } }).catch(() => {}),
    );
    const signals = [undefined, new AbortController().signal];
    const together = await Promise.all(
      pictures.map((markup, i) => draw(markup, { ...options, signal: signals[i % 2] })),
    );
    await Promise.all(failing);
    expect(together.map((image, i) => largestDifference(image, alone[i]))).toEqual([0, 0, 0, 0]);
  });
});
