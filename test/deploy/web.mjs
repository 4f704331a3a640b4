// Deployments without Node. Their servers listen on loopback only.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { launchChromium } from '../../scripts/chromium.mjs';
import { serveFolder } from '../../scripts/serve.mjs';
import { jpegImage, svgOf } from './document.mjs';
import { assertSameDrawing, run, toolOf } from './support.mjs';

export async function inChromium({ app, place, svg, expected }) {
  run(app, ['node_modules/.bin/vite', 'build', '--logLevel', 'warn', '--outDir', place, '--emptyOutDir']);
  const server = await serveFolder(place);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const fetched = [];
    page.on('request', (request) => fetched.push(new URL(request.url()).pathname));
    await page.goto(server.url);
    const downloadFor = async (name, content) => {
      await page.evaluate(async (markup) => void (await window.render(markup)), svgOf(content));
      const files = fetched.splice(0).filter((path) => path.endsWith('.js'));
      const bytes = files.reduce((sum, path) => sum + gzipSync(readFileSync(join(place, path))).length, 0);
      console.log(`  ${name}: ${Math.round(bytes / 1000)} kB gzipped`);
      return files.join(' ');
    };
    assert.doesNotMatch(await downloadFor('shapes', '<circle r="9"/>'), /harfbuzz|font-index|jpeg|stylesheets/);
    await downloadFor('and a stylesheet', '<style>* { fill: red }</style>');
    const forText = await downloadFor('and text', '<text y="20">Hello</text>');
    assert.match(forText, /Arimo_400Regular-/);
    assert.doesNotMatch(forText, /Bold|Italic|Cousine|Tinos|woff2/);
    await downloadFor('and bold text', '<text y="20" font-weight="bold">Hello</text>');
    await downloadFor('and a JPEG', await jpegImage());
    await assertSameDrawing(
      JSON.parse(await page.evaluate(async (markup) => JSON.stringify(await window.draw(markup)), svg)),
      expected,
    );
  } finally {
    await browser.close();
    server.close();
  }
}

export async function inWorkerd({ app, place, svg, expected }) {
  const modules = await bundleForWorkerd(app, place);
  writeFileSync(
    join(place, 'config.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (compatibilityDate = "2025-01-01", modules = [${modules.join(', ')}]))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]
    );`,
  );
  const program = join(app, 'node_modules/.bin/workerd');
  const stdio = ['ignore', 'inherit', 'inherit', 'pipe'];
  const workerd = spawn(program, ['serve', 'config.capnp', '--control-fd=3'], { cwd: place, stdio });
  try {
    const ended = once(workerd, 'exit').then(([status]) => assert.fail(`workerd ended with status ${status}`));
    const { port } = JSON.parse(await Promise.race([once(workerd.stdio[3], 'data'), ended]));
    // Several at once: a request may not wait on anything that another one has started.
    const requests = [1, 2, 3].map(() => fetch(`http://127.0.0.1:${port}/`, { method: 'POST', body: svg }));
    for (const response of await Promise.all(requests)) {
      assert.equal(response.status, 200);
      await assertSameDrawing(await response.json(), expected);
    }
  } finally {
    workerd.kill();
  }
}

/** As Wrangler does it: one script, with each .wasm file as a module beside it. */
async function bundleForWorkerd(app, place) {
  const wasmFiles = new Set();
  const keepWasmApart = ({ path, resolveDir }) => {
    cpSync(join(resolveDir, path), join(place, basename(path)));
    wasmFiles.add(basename(path));
    return { path: `./${basename(path)}`, external: true };
  };
  const { build } = await toolOf(app, 'esbuild');
  await build({
    entryPoints: [join(app, 'edge.js')],
    outfile: join(place, 'edge.js'),
    bundle: true,
    format: 'esm',
    conditions: ['workerd', 'worker', 'browser'],
    plugins: [{ name: 'wasm', setup: (bundler) => bundler.onResolve({ filter: /\.wasm$/ }, keepWasmApart) }],
  });
  const module = (kind, name) => `(name = "${name}", ${kind} = embed "${name}")`;
  return [module('esModule', 'edge.js'), ...Array.from(wasmFiles, (name) => module('wasm', name))];
}
