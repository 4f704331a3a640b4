// The tests that both runners run under jsdom, where Node's Buffer and URL are of another realm than the page's.
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { gzipSync } = require('node:zlib');

module.exports = ({ compare, convert, createPool, encode, load, render }, { test, expect }) => {
  const path = join(process.env.PLACE, 'everything.svg');
  const file = readFileSync(path);
  const expected = readFileSync(join(process.env.PLACE, 'everything.rgba'));
  const options = { fonts: { system: false }, strict: true, timeout: 60_000, signal: new AbortController().signal };
  const isRight = ({ data }) => expected.equals(Buffer.from(data));
  const bufferOf = (bytes) => Uint8Array.from(bytes).buffer;

  test.each([
    ['a string', () => String(file)],
    ['a Buffer', () => file],
    ['a gzipped Buffer', () => gzipSync(file)],
    ["the page's Uint8Array", () => Uint8Array.from(file)],
    ["the page's ArrayBuffer", () => bufferOf(file)],
    ["Node's ArrayBuffer", () => file.buffer.slice(file.byteOffset, file.byteOffset + file.length)],
    ["Node's URL", () => pathToFileURL(path)],
    ["the page's URL", () => new window.URL(pathToFileURL(path).href)],
    ['an element', () => Object.assign(document.createElement('div'), { innerHTML: String(file) }).firstElementChild],
    ['an element around it', () => Object.assign(document.createElement('div'), { innerHTML: String(file) })],
  ])('%s is an input', async (_, input) => {
    const pool = createPool({ size: 1 });
    const results = [render(input(), options), (await load(input(), options)).render(), pool.render(input(), options)];
    expect((await Promise.all(results)).map(isRight)).toEqual([true, true, true]);
    await pool.close();
  });

  test.each([
    ['a Buffer', (bytes) => bytes],
    ['an ArrayBuffer', bufferOf],
  ])('%s is a font, a linked file and a reference', async (_, bytes) => {
    const svg = String(file).replace(/src: url\(.*?\)/, 'src: url(font.woff2)');
    const font = Buffer.from(/base64,(.*?)\)/.exec(String(file))[1], 'base64');
    const pool = createPool({ size: 1 });
    for (const draw of [render, pool.render]) {
      expect(isRight(await draw(svg, { ...options, resolve: () => bytes(font) }))).toBe(true);
      const given = String(file)
        .replace(/@font-face {.*}/, '')
        .replace(': Web', ": 'Noto Sans Arabic'");
      expect(isRight(await draw(given, { ...options, fonts: { system: false, data: [bytes(font)] } }))).toBe(true);
    }
    await pool.close();
    const reference = bytes((await convert(file, options)).data);
    expect((await compare(file, { ...options, reference })).pass).toBe(true);
  });

  test('files are encoded, and errors keep their codes', async () => {
    const { data } = await convert(file, { ...options, format: 'webp' });
    expect(data.toString('latin1', 8, 12)).toBe('WEBP');
    const png = join(process.env.PLACE, 'large.png');
    writeFileSync(png, await encode(await render(file, { ...options, zoom: 12, threads: 2 })));
    expect((await compare(file, { ...options, zoom: 12, reference: pathToFileURL(png) })).pass).toBe(true);
    const stop = new window.AbortController();
    stop.abort();
    await expect(render(file, { signal: stop.signal })).rejects.toMatchObject({ code: 'aborted' });
    await expect(render('<svg><g></svg>')).rejects.toMatchObject({ code: 'malformed-xml' });
    await expect(render(pathToFileURL(`${path}.gone`))).rejects.toMatchObject({ code: 'read-failed' });
  });
};
