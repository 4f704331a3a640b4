import { XMLParser } from 'fast-xml-parser';
import { expect, test, vi } from 'vitest';
import { read } from '../support/xml.js';

test('an exception of the parser that is not about the markup is an internal error', async () => {
  const cause = new RangeError('Invalid string length');
  vi.spyOn(XMLParser.prototype, 'parse').mockImplementationOnce(() => {
    throw cause;
  });
  await expect(read('<svg/>')).rejects.toMatchObject({ code: 'internal', cause });
});
