// Calls that need code which drawing a document does not. Each runs in both builds, and the results must be equal.
// `s` is the library, and the current folder holds the documents.
import { readFileSync } from 'node:fs';

const fonts = { system: false };
const still = readFileSync('documents/part.svg');
const moving = readFileSync('documents/moving.svg');

async function statusesOf(results) {
  const statuses = [];
  for await (const { status } of results) statuses.push(status);
  return statuses.sort();
}

async function bytesOf(conversion) {
  return Buffer.from((await conversion).data).toString('base64');
}

/** For `scanvert/web` too. */
export const PORTABLE_CALLS = {
  ico: (s) => s.convert(still, { format: 'ico' }).then(({ format }) => format),
  icns: (s) => s.convert(still, { format: 'icns', sizes: [16] }).then(({ format }) => format),
  inks: (s) => bytesOf(s.convert(still, { format: 'bmp', inks: ['black', 'white', 'red'] })),
  frames: async (s) => {
    const times = [];
    for await (const { time } of (await s.load(moving)).frames()) times.push(time);
    return times;
  },
};

export const NODE_CALLS = {
  webp: (s) => bytesOf(s.convert(still, { format: 'webp' })),
  animation: (s) => bytesOf(s.convert(moving, { format: 'gif', animate: true })),
  threads: (s) => bytesOf(s.convert(still, { width: 2100, threads: 2 })),
  fonts: async (s) => (await s.listFonts({ fonts })).fonts.map(({ family }) => family),
  glob: (s) => statusesOf(s.convertFiles('documents/p*.svg', { output: 'out/' })),
  series: (s) =>
    statusesOf(s.convertFiles('documents/moving.svg', { output: 'out/', animate: true, name: '{frame}.png' })),
  poster: (s) => statusesOf(s.convertFiles('documents/part.svg', { output: 'out/poster.png', width: 8200 })),
  atlas: (s) => statusesOf(s.convertFiles('documents/p*.svg', { output: 'out/sprite.png', atlas: true })),
  watch: async (s) => {
    for await (const { status } of s.watchFiles('documents/part.svg', { output: 'out/' })) return status;
  },
  compare: async (s) => (await s.compare(still, { reference: still })).pass,
  compareFiles: (s) => statusesOf(s.compareFiles('documents/part.svg', { fonts, report: 'out/report' })),
};
