// The licences of the libraries whose code is in the bundles.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

export function writeNotices(inputs) {
  const folders = new Set(inputs.flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []));
  mkdirSync('dist/licenses', { recursive: true });
  writeFileSync('dist/licenses/javascript.txt', [...folders].sort().map(noticeOf).join('\n\n'));
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? readFileSync(join(folder, file), 'utf8').trim() : `${license}, by ${author?.name ?? author}`;
  return `== ${name} ${version} ==\n\n${text}\n`;
}
