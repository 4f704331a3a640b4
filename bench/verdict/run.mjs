// Both error rates of the verdict between renderers, as docs/comparing.md gives them.
// npm run bench:verdict -- [--part held-out|tuning] [--tolerance loose|tight] [--list] [--clipart DIR] [--flags DIR]
// It needs chromium, `apt install openclipart-svg` and `npm install --no-save flag-icons`.
// The other renderers' images are kept in --cache, so only the first run is slow.
import { parseArgs } from 'node:util';
import { compare } from 'scanvert';
import { casesOf, RENDERERS } from './cases.mjs';
import { corpus } from './corpus.mjs';

const text = (value) => ({ type: 'string', default: value });
const { values: args } = parseArgs({
  options: {
    part: text('held-out'),
    tolerance: text('loose'),
    clipart: text('/usr/share/openclipart/svg'),
    flags: text('node_modules/flag-icons/flags/4x3'),
    cache: text('node_modules/.cache/scanvert-verdict'),
    list: { type: 'boolean' },
  },
});

const passes = async (image, reference) => (await compare(image, { reference, tolerance: args.tolerance })).pass;

/** By row, then by renderer. */
const tallies = {};

function count(row, against, isRight) {
  tallies[row] ??= Object.fromEntries(RENDERERS.map((name) => [name, { right: 0, all: 0 }]));
  tallies[row][against].all++;
  if (isRight) tallies[row][against].right++;
}

const drawings = corpus(args.clipart, args.flags).filter(({ part }) => part === args.part);
for await (const { name, actual, references, changed, isAgreed } of casesOf(drawings, args.cache)) {
  for (const against of RENDERERS.filter((each) => references[each])) {
    const pass = await passes(actual, references[against]);
    count('Passed, of all drawings', against, pass);
    if (!isAgreed) continue;
    count('Passed, where Chromium and librsvg agree', against, pass);
    if (args.list && !pass) console.log(`false alarm against ${against}: ${name}`);
    // A change to a drawing that fails anyway would be caught for nothing.
    for (const [kind, image] of pass ? Object.entries(changed) : []) {
      const isCaught = !(await passes(image, references[against]));
      for (const row of ['Caught, of all changes', `Caught: ${kind}`]) count(row, against, isCaught);
      if (args.list && !isCaught) console.log(`missed against ${against}: ${kind} in ${name}`);
    }
  }
}

const rate = ({ right, all }) => `${((100 * right) / all).toFixed(1)}% of ${all}`;
console.log(`| | ${RENDERERS.join(' | ')} |\n| --- | --- | --- | --- |`);
for (const [row, cells] of Object.entries(tallies))
  console.log(`| ${row} | ${Object.values(cells).map(rate).join(' | ')} |`);
