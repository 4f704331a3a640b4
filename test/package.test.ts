// Installs the package as its users do, outside the checkout. This needs the registry or npm's cache.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { HALF_RED, markup, workspace } from './support/workspace.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const TIMEOUT = 600_000;

const PROGRAM = `import { compare, convert, convertFiles, load, type Options, render, ScanvertError } from 'scanvert';
const options: Options = { width: 8, antialias: 'supersample', fonts: { system: false } };
const png: Buffer = (await convert('', options)).data;
const pixels: Uint8ClampedArray = (await (await load(png)).render()).data;
const pass: boolean = (await compare('', { reference: await render('') })).pass;
for await (const { status } of convertFiles('.', { width: [1, 2] })) console.log(status, pixels, pass, ScanvertError);
// @ts-expect-error: the types are real ones, not any
await render('', { fit: 'snug' });
`;

// `npm test` hands its own settings down in npm_* variables, among them the checkout as the place to install to.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);

async function run(cwd, program, ...args) {
  const { stdout } = await promisify(execFile)(program, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

/** The sources as they stand, so that packing, which builds, leaves alone the dist/ that other tests are running. */
async function copyOfCheckout(folder) {
  const names = (await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split('\0');
  for (const name of names) if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(folder, name));
  return folder;
}

async function installAndUse(specifier) {
  const { path, image, list } = workspace({
    'package.json': '{ "type": "module" }',
    'in/a.svg': HALF_RED,
    'in/b.svg': markup('<style>text { fill: red }</style><text y="19" font-size="26">HH</text>'),
    'program.ts': PROGRAM,
  });
  const here = (...command) => run(path('.'), ...command);
  await here('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', specifier);
  const scanvert = path('node_modules/.bin/scanvert');
  await here(scanvert, 'in', '-o', 'out', '--no-system-fonts', '--strict');
  expect((await image('out/a.png')).at(0, 0)).toEqual([255, 0, 0, 255]);
  expect((await image('out/b.png')).data.includes(Buffer.of(255, 0, 0, 255))).toBe(true);
  await here(scanvert, 'compare', 'in/a.svg', '--report', 'report');
  expect(list('report')).toContain('report.js');
  const script = `import { render } from 'scanvert'; console.log((await render(${JSON.stringify(HALF_RED)})).width)`;
  expect(await here(process.execPath, '--input-type=module', '-e', script)).toBe('40\n');
  await here(
    join(ROOT, 'node_modules/.bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    '--lib',
    'es2022',
    'program.ts',
  );
}

test('the packed tarball converts, and its types check', { timeout: TIMEOUT }, async () => {
  const source = await copyOfCheckout(workspace().path('.'));
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'), 'junction');
  const tarball = (await run(source, 'npm', 'pack', '--silent')).trim().split('\n').at(-1);
  await installAndUse(join(source, tarball));
});

test('so does an install from a git URL', { timeout: TIMEOUT }, async () => {
  const source = await copyOfCheckout(workspace().path('.'));
  const git = (...args) =>
    run(
      source,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.com',
      '-c',
      'commit.gpgsign=false',
      ...args,
    );
  await git('init');
  await git('add', '.');
  await git('commit', '--no-verify', '--message', 'Copy');
  await installAndUse(`git+${pathToFileURL(source)}`);
});
