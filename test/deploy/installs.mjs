// The package alone in an empty project, where nothing that it fails to declare or to ship can be found.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { ROOT, run } from './support.mjs';

const TYPED_PROGRAM = `import { compare, convert, convertFiles, load, type Options, render, ScanvertError } from 'scanvert';
const options: Options = { width: 8, antialias: 'supersample', fonts: { system: false } };
const png: Buffer = (await convert('', options)).data;
const pixels: Uint8ClampedArray = (await (await load(png)).render()).data;
const pass: boolean = (await compare('', { reference: await render('') })).pass;
for await (const { status } of convertFiles('.', { width: [1, 2] })) console.log(status, pixels, pass, ScanvertError);
// @ts-expect-error: the types are real ones, not any
await render('', { fit: 'snug' });
`;

export function fromTarball(setting) {
  return installAndUse(setting, setting.tarball);
}

/** npm installs the devDependencies and builds. */
export function fromGit(setting) {
  const source = join(setting.place, 'source');
  const names = run(ROOT, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const name of names) if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(source, name));
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((s) => ['-c', s]);
  for (const words of ['init', 'add .', 'commit --no-verify --message Copy'])
    run(source, ['git', ...settings, ...words.split(' ')]);
  return installAndUse(setting, `git+${pathToFileURL(source)}`);
}

async function installAndUse({ place, svg, expected }, specifier) {
  const project = join(place, 'project');
  mkdirSync(join(project, 'in'), { recursive: true });
  const files = {
    'package.json': '{ "type": "module" }',
    'in/a.svg': svg,
    'in/b.svg': svg,
    'program.ts': TYPED_PROGRAM,
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(project, name), content);
  run(project, ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', specifier]);

  const command = ['node_modules/.bin/scanvert'];
  run(project, [...command, 'in/*.svg', '-o', 'out/', '--no-system-fonts', '--strict']);
  assert.deepEqual([...(await sharp(join(project, 'out/b.png')).ensureAlpha().raw().toBuffer())], expected.pixels);
  writeFileSync(
    join(project, 'plain.svg'),
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0h5v5H0z"/></svg>',
  );
  run(project, [...command, 'compare', 'plain.svg', '--report', 'report']);
  assert.ok(readdirSync(join(project, 'report')).includes('index.html'));

  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', '--lib', 'es2022'];
  run(project, [join(ROOT, 'node_modules/.bin/tsc'), ...flags, 'program.ts']);
}
