import { spawn } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import { onTestFinished } from 'vitest';

export const COMMAND = fileURLToPath(new URL('../../dist/bin.cjs', import.meta.url));

export function markup(content, root = 'width="40" height="20"') {
  return `<svg xmlns="http://www.w3.org/2000/svg" ${root}>${content}</svg>`;
}

/** 40 x 20, with a red left half. */
export const HALF_RED = markup('<rect width="20" height="20" fill="red"/>');

/** Takes minutes to draw once the work limit is lifted, though it is read at once. */
export const SLOW = markup(
  `<defs><g id="a">${'<circle cx="1500" cy="1500" r="1400" opacity=".01"/>'.repeat(200)}</g></defs>${'<use href="#a"/>'.repeat(200)}`,
  'width="3000" height="3000"',
);

export async function decode(file) {
  const { data, info } = await sharp(file)
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const { width, height } = info;
  return { width, height, data, size: [width, height], at: (x, y) => pixelAt({ width, data }, x, y) };
}

export function pixelAt({ width, data }, x, y) {
  return [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
}

/** A temporary folder with some files in it, in which the real command runs. It is removed after the test. */
export function workspace(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'scanvert-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  function launch(program, args, { input, env } = {}) {
    const child = spawn(program, args, { cwd: folder, env: { ...process.env, NO_COLOR: '1', ...env } });
    onTestFinished(() => void child.kill('SIGKILL'));
    const chunks = [];
    const running = { child, stderr: '' };
    child.stdout.on('data', (chunk) => chunks.push(chunk));
    child.stderr.on('data', (chunk) => {
      running.stderr += chunk;
    });
    child.stdin.on('error', () => {}).end(input);
    running.ended = new Promise((resolve, reject) => {
      child.on('error', reject).on('close', (status, signal) => {
        const bytes = Buffer.concat(chunks);
        resolve({ status, signal, bytes, stdout: String(bytes), stderr: running.stderr });
      });
    });
    return running;
  }
  const start = (args, { command = COMMAND, ...options } = {}) =>
    launch(process.execPath, [command, ...(typeof args === 'string' ? args.split(' ') : args)], options);

  return {
    path,
    write,
    start,
    run: (args, options) => start(args, options).ended,
    /** Runs the command with a terminal for its output, by way of util-linux's `script`. */
    runOnTerminal: (args) =>
      launch('script', ['-qec', `"${process.execPath}" "${COMMAND}" ${args}`, '/dev/null'], { env: { TERM: 'xterm' } })
        .ended,
    /** Installs a copy of the package under another version, without some of its packages, and gives its command. */
    installAs(version, without = []) {
      const root = join(COMMAND, '../..');
      cpSync(join(root, 'dist'), path('copy/dist'), { recursive: true });
      write(
        'copy/package.json',
        JSON.stringify({ ...JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')), version }),
      );
      mkdirSync(path('copy/node_modules'));
      for (const name of readdirSync(join(root, 'node_modules')).filter((name) => !without.includes(name))) {
        symlinkSync(join(root, 'node_modules', name), path(`copy/node_modules/${name}`));
      }
      return path('copy/dist/bin.cjs');
    },
    read: (name) => readFileSync(path(name), 'utf8'),
    image: (name) => decode(readFileSync(path(name))),
    list: (name = '.') =>
      readdirSync(path(name), { recursive: true, withFileTypes: true })
        .filter((entry) => !entry.isDirectory())
        .map((entry) => relative(path(name), join(entry.parentPath ?? entry.path, entry.name)))
        .sort(),
  };
}
