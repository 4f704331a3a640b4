// Every fixture goes through every way into the built package, and must come out the same. The package is a copy in
// which each chunk notes that it was loaded, so that no part of what is shipped can stay untried.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { decode } from '../support/workspace.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const WEB_FONT = '@fontsource-variable/noto-sans-arabic/files/noto-sans-arabic-arabic-wght-normal.woff2';
const HASHED = /-[\da-f]{8}\.c?js$/;

const project = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'scanvert-')));
const dist = join(project, 'node_modules/scanvert/dist');
const loadedLog = join(project, 'loaded.log');
const lazyChunks: string[] = [];
let documents: string[];
let expected = { drawings: {}, calls: {} };

beforeAll(async () => {
  fs.cpSync(join(ROOT, 'test/ways-in'), project, { recursive: true });
  fs.cpSync(join(ROOT, 'fixtures'), join(project, 'fixtures'), { recursive: true });
  fs.cpSync(createRequire(import.meta.url).resolve(WEB_FONT), join(project, 'documents/web.woff2'));
  documents = ['fixtures', 'documents'].flatMap((folder) => filesIn(folder).filter((name) => /\.svgz?$/.test(name)));
  installWithLogging();
  expected = await runProgram('import');
});

afterAll(() => fs.rmSync(project, { recursive: true, force: true }));

function filesIn(folder) {
  return fs.readdirSync(join(project, folder), { recursive: true }).map((name) => join(folder, name));
}

function installWithLogging() {
  fs.cpSync(join(ROOT, 'dist'), dist, { recursive: true });
  fs.cpSync(join(ROOT, 'package.json'), join(dist, '../package.json'));
  fs.symlinkSync(join(ROOT, 'node_modules'), join(dist, '../node_modules'), 'junction');
  for (const folder of ['node', 'esm', 'embedded']) {
    for (const name of fs.readdirSync(join(dist, folder))) {
      if (folder === 'embedded' ? name.startsWith('workerd') : !HASHED.test(name)) continue;
      const chunk = `${folder}/${name}`;
      const note = `appendFileSync(${JSON.stringify(loadedLog)}, '${chunk}\\n')`;
      const code = fs.readFileSync(join(dist, chunk), 'utf8');
      const logging = name.endsWith('.cjs')
        ? `${code}\n;require('node:fs').${note};`
        : `import * as loadLog from 'node:fs'; loadLog.${note};\n${code}`;
      fs.writeFileSync(join(dist, chunk), logging);
      lazyChunks.push(chunk);
    }
  }
}

async function node(args, env = {}) {
  const options = {
    cwd: project,
    env: { ...process.env, XDG_CACHE_HOME: join(project, 'cache'), ...env },
    maxBuffer: 2 ** 26,
  };
  return JSON.parse((await promisify(execFile)(process.execPath, args, options)).stdout);
}

function runProgram(way, flags = [], env = {}) {
  return node([...flags, 'program.mjs', way, ...documents], env);
}

async function runCommand(...args) {
  const { results } = await node([join(dist, 'bin.cjs'), ...args, '--no-system-fonts', '--json', '--quiet']);
  const drawings = {};
  for (const { input, outputs, warnings } of results) {
    const { width, height, data } = await decode(join(project, outputs[0].path));
    drawings[input] = { width, height, pixels: createHash('sha1').update(data).digest('hex'), warnings };
  }
  return drawings;
}

test('the documents are all drawn, and not all alike', () => {
  const drawings = Object.values(expected.drawings);
  expect(new Set(drawings.map(({ pixels }) => pixels)).size).toBe(documents.length);
  expect(drawings.some(({ warnings }) => warnings.length > 0)).toBe(true);
  expect(JSON.stringify(expected.calls)).not.toMatch(/"(failed|error)"/);
});

test('the command, on each file alone', async () => {
  const drawings = {};
  for (const path of documents) Object.assign(drawings, await runCommand(path, '-o', 'alone.png'));
  expect(drawings).toEqual(expected.drawings);
});

test('the command, on a batch', async () => {
  expect(await runCommand('fixtures', 'documents', '-o', 'batch/', '--jobs', '2')).toEqual(expected.drawings);
});

test.each(['require', 'pool'])('%s', async (way) => {
  expect((await runProgram(way)).drawings).toEqual(expected.drawings);
});

test('scanvert/web', async () => {
  const { drawings, calls } = await runProgram('web');
  expect(drawings).toEqual(expected.drawings);
  expect(expected.calls).toMatchObject(calls);
});

test("the bundlers' build", async () => {
  expect(await runProgram('import', ['--conditions=module'])).toEqual(expected);
});

test('both builds, once a bundler has taken them from their files', async () => {
  fs.rmSync(join(dist, 'node/encoder-process.cjs'));
  for (const flags of [[], ['--conditions=module']]) {
    expect((await runProgram('import', flags, { ONLY_DRAW: '1' })).drawings).toEqual(expected.drawings);
  }
});

test('the tests above have loaded every lazy chunk', () => {
  const loaded = new Set(fs.readFileSync(loadedLog, 'utf8').split('\n'));
  const advice = `No test loaded these files of dist/. If a document needs one, add a small SVG that does to \
test/ways-in/documents/. If an option or a function does, add a line to test/ways-in/calls.mjs`;
  expect(
    lazyChunks.filter((chunk) => !loaded.has(chunk)),
    advice,
  ).toEqual([]);
});
