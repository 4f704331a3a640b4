import { expect, test } from 'vitest';
import { makeFont } from './font.js';
import { dataUrl, pngFile } from './png.js';
import { BLUE, boundsOfColor, drawText, RED, withFonts } from './text.js';

export const label = (html, attributes = '') =>
  `<foreignObject width="100" height="100" ${attributes}>${html}</foreignObject>`;
export const div = (style, content = '') => `<div style="${style}">${content}</div>`;
export const red = (text) => `<span style="color:red">${text}</span>`;
export const redBox = (style, content = '') => div(`background:red;${style}`, content);

/** A block font that also has the characters that layout adds to a text. */
const FONTS = withFonts(makeFont({ family: 'Marks', characters: 'abcdefאב日…-.04VIz' }));

export const drawHtml = (html) => drawText(label(html, 'font-family="Marks"'), FONTS);

/** Each case marks what it looks at in red, and gives the left, top, right and bottom of that. */
export const eachInRed = (cases) =>
  test.each(cases)('%s', async (_, html, expected) => {
    const image = await drawHtml(html);
    expect(boundsOfColor(image, RED)).toEqual(expected);
    expect(image.warnings).toEqual([]);
  });

const image = (colorAt) =>
  dataUrl(
    pngFile(
      { width: 20, height: 10 },
      Array(10)
        .fill([0, ...Array.from({ length: 20 }, (_, x) => colorAt(x)).flat()])
        .flat(),
    ),
  );

/** Both are 20 x 10. */
export const RED_IMAGE = image(() => RED);
export const RED_THEN_BLUE_IMAGE = image((x) => (x < 10 ? RED : BLUE));
