// The drawings of the verdict's benchmark. Every choice follows from a file's name, so each run has the same cases.
import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const CLIPART_FILES = 700;
const LARGEST_FILE = 400_000;
const SIDES = [64, 128, 256, 512];

export const hashOf = (text) => createHash('sha256').update(text).digest('hex');

/** A function that gives numbers from 0 up to 1, the same ones for the same seed. */
export function randomFrom(seed) {
  let count = 0;
  return () => Number.parseInt(hashOf(`${seed} ${count++}`).slice(0, 8), 16) / 2 ** 32;
}

export const pick = (list, random) => list[Math.floor(random() * list.length)];

function filesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.svg'))
    .filter((name) => {
      const stats = lstatSync(join(folder, name));
      return stats.isFile() && stats.size <= LARGEST_FILE;
    })
    .sort((a, b) => (hashOf(a) < hashOf(b) ? -1 : 1));
}

function drawing(folder, name, family) {
  const random = randomFrom(name);
  const side = pick(SIDES, random);
  return {
    name,
    part: randomFrom(`part of ${family}`)() < 0.5 ? 'tuning' : 'held-out',
    markup: readFileSync(join(folder, name), 'utf8'),
    options: { width: side, height: side, fit: 'inside', background: random() < 0.25 ? 'white' : undefined },
  };
}

/** Clip art comes in series of near copies, so a whole folder goes to one part. */
export function corpus(clipartFolder, flagsFolder) {
  const clipart = filesIn(clipartFolder).slice(0, CLIPART_FILES);
  return [
    ...clipart.map((name) => drawing(clipartFolder, name, dirname(name))),
    ...filesIn(flagsFolder).map((name) => drawing(flagsFolder, name, name)),
  ];
}
