import { describe, expect, test } from 'vitest';
import { div, drawHtml, label } from '../support/html.js';
import { BLACK, boundsOfColor, drawText } from '../support/text.js';

const warningAbout = (what, code = 'unsupported-feature') => ({ code, message: expect.stringContaining(what) });
const inSwitch = (html) => drawText(`<switch>${label(html)}<text y="58">a</text></switch>`);

describe.each([
  ['<video>', '<div><video/>ab</div>'],
  ['display: "grid"', div('display:grid', 'ab')],
  ['float', div('float:left', 'ab')],
])('%s spoils the layout', (what, html) => {
  test('so a switch takes its fallback', async () => {
    const image = await inSwitch(html);
    expect(boundsOfColor(image, BLACK)).toEqual([0, 50, 10, 60]);
    expect(image.warnings).toMatchObject([warningAbout(what)]);
  });

  test.each([label(html), `<switch>${label(html)}</switch>`])(
    'else the text is drawn, with a warning',
    async (content) => {
      const image = await drawText(content);
      expect(boundsOfColor(image, BLACK)).toEqual([0, 0, 20, 10]);
      expect(image.warnings).toMatchObject([warningAbout(what)]);
    },
  );
});

test.each([
  'backdrop-filter:blur(2px)',
  'border-image:linear-gradient(red,blue) 1',
  'background:image-set(url(a.png) 1x)',
  'background-attachment:fixed',
  'text-wrap:balance',
  'hyphens:auto',
])('%s is a detail: the HTML is drawn without it, with a warning', async (css) => {
  const image = await inSwitch(div(css, 'ab'));
  expect(boundsOfColor(image, BLACK)).toEqual([0, 0, 20, 10]);
  expect(image.warnings).toMatchObject([warningAbout(css.split(':')[0])]);
});

test.each([
  ['<ol style="list-style:hebrew"><li/></ol>', warningAbout('hebrew')],
  ['<span style="filter:blur(1px)">a</span>', warningAbout('inline element')],
  ['<table><tr style="visibility:collapse"><td>a</td></tr></table>', warningAbout('collapse')],
  [div('container:card/inline-size', div('width:50cqw')), warningAbout('container')],
  ['<p lang="pl"><q style="font-size:0"/></p>', warningAbout('quotation marks')],
  ['<img src="https://example.invalid/a.png"/>', warningAbout('a.png', 'resource-blocked')],
  [div('margin:10'), warningAbout('margin', 'invalid-value')],
])('%s warns', async (html, warning) => {
  expect((await drawHtml(html)).warnings).toMatchObject([warning]);
});

test.each([
  'transform:none;float:none;box-shadow:none;cursor:pointer;user-select:none;transition:all 1s',
  'float:left;float:none',
  'container-type:inline-size',
  'border-image:none 100% / 1 / 0 stretch;corner-shape:round;color-adjust:economy;rule:3px red',
  'height:auto;height:intrinsic;-webkit-border-after:0 none red;-webkit-margin-start:0',
  'display:-webkit-box;display:-ms-flexbox;display:flex;-webkit-box-pack:center;-ms-flex-pack:center',
  'background:-moz-linear-gradient(red,blue);background:linear-gradient(red,blue)',
  'orphans:2;widows:2;text-indent:0px;-webkit-text-stroke-width:0px;text-wrap-mode:wrap;background-attachment:scroll',
  'block-size:20px;border-block-end-color:red;column-rule-color:red;perspective-origin:5px 5px;tab-size:2;overflow:hidden auto',
])('%s loses nothing, and is silent', async (css) => {
  expect((await drawHtml(div(css, 'a'))).warnings).toEqual([]);
});
