import { expect, test } from 'vitest';
import { capitalize, lowerCase, upperCase } from '../../src/text/shaping/casing.js';

test.each([
  ['', 'iki straße', 'IKI STRASSE'],
  ['tr', 'iki ılık', 'İKİ ILIK'],
  ['az-latn', 'i', 'İ'],
  ['trv', 'i', 'I'],
  ['el', 'άλφα μάιος', 'ΑΛΦΑ ΜΑΪΟΣ'],
  ['tr-1-x', 'i', 'İ'],
])('capitals in the language "%s"', (language, text, expected) => {
  expect(upperCase(text, language)).toBe(expected);
});

test('Turkish has a dotless small i', () => {
  expect([lowerCase('Iİ', 'tr'), lowerCase('I', 'en')]).toEqual(['ıi', 'i']);
});

test.each([
  ['', ' ', "it's a-b a_b", "It's A-B A_b"],
  ['', 'a', 'bc de', 'bc De'],
  ['', ' ', 'ǆa ﬁn ია', 'ǅa Fin ია'],
  ['tr', ' ', 'izmir', 'İzmir'],
  ['el', ' ', 'άλφα', 'Άλφα'],
])('title case in "%s" after "%s": %s', (language, before, text, expected) => {
  expect(capitalize(text, before, language)).toBe(expected);
});
