import { expect, test } from 'vitest';
import { checkOptions } from '../../src/api/options/check.js';

test.each([
  [{ width: 0 }, 'expected a positive number for width but received 0'],
  [{ width: '64' }, 'for width but received the string "64"'],
  [{ zoom: Number.NaN }, 'expected a positive number for zoom but received NaN'],
  [{ samples: 17 }, 'expected an integer from 2 to 16 for samples'],
  [{ fit: 'covr' }, 'one of contain, cover, fill, inside for fit but received the string "covr". Did you mean cover?'],
  [{ format: 'jpg' }, 'Did you mean jpeg?'],
  [{ background: 'blurple' }, 'expected a CSS colour for background'],
  [{ region: { x: 0, y: 0, width: 4 } }, 'for region.height but received undefined'],
  [{ fonts: { files: ['a.ttf', 7] } }, 'expected a path for fonts.files[1] but received 7'],
  [{ languages: 'en' }, 'expected an array for languages'],
  [{ signal: {} }, 'expected an AbortSignal for signal but received an object'],
  [{ widht: 3 }, 'unknown option "widht". Did you mean width?'],
  [{ backgroundColor: 'red' }, 'Did you mean background?'],
  [{ limits: { deph: 1 } }, 'unknown option "limits.deph". Did you mean depth?'],
  [{ fonts: { loadAll: true } }, 'fonts takes files, dirs, data, system, families'],
  [{ constructor: 1 }, 'unknown option "constructor"'],
  [{ allow: ['missing-fnot'] }, 'Did you mean missing-font?'],
  [512, 'expected an object for the options but received 512'],
])('refuses %j', (options, message) => {
  expect(() => checkOptions(options)).toThrow(
    expect.objectContaining({
      name: 'ScanvertError',
      code: 'invalid-option',
      message: expect.stringContaining(message),
    }),
  );
});

test('an undefined or null option overrides nothing, and limits merge', () => {
  const inherited = { width: 8, zoom: 2, limits: { depth: 5, work: 9 } };
  const given = { width: undefined, zoom: null, height: 3, limits: { work: Infinity, depth: undefined } };
  expect(checkOptions(given, inherited)).toEqual({
    width: 8,
    zoom: 2,
    height: 3,
    limits: { depth: 5, work: Infinity },
  });
});
