import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { read } from '../support/xml.js';

const packed = (count) => gzipSync(`<svg>${Array.from({ length: count }, (_, i) => `<g id="${i}"/>`).join('')}</svg>`);

test.each(['\n', '\0\0\0\0\0', 'written by a tool', '\x1f\x8b'])('gzip data may be followed by %j', async (tail) => {
  for (const count of [1, 20_000]) {
    const { elements } = await read(Buffer.concat([packed(count), Buffer.from(tail, 'latin1')]));
    expect(elements).toHaveLength(count + 1);
  }
});

test('its checksum must still be right', async () => {
  const bytes = Buffer.concat([packed(1), Buffer.from('tail')]);
  bytes[bytes.length - 12] ^= 1;
  await expect(read(bytes)).rejects.toMatchObject({ code: 'invalid-input' });
});
