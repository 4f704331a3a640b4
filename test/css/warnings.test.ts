import { describe, expect, test } from 'vitest';
import { sceneOf } from '../support/read-scene.js';
import { measure } from '../support/text.js';

const onShape = async (style) => (await sceneOf(`<circle r="1" style="${style}"/>`)).codes;
const codesOf = async (content) => (await measure(content)).warnings.map(({ code }) => code);
const label = (content) => `<foreignObject width="50" height="50">${content}</foreignObject>`;

describe('on a shape', () => {
  test.each([
    'a-property-of-tomorrow:3',
    'outline:1px solid red',
    'outline-style:auto',
    'backdrop-filter:blur(1px)',
    'all:unset',
    'zoom:2',
    '--x:solid;outline:var(--x)',
    'stroke-width:env(safe-area-inset-top)',
    'fill:Highlight',
    'font-variant:historical-forms',
    'vector-effect:non-rotation',
  ])('%s is not supported', async (style) => expect(await onShape(style)).toEqual(['unsupported-feature']));

  test.each([
    'fill:bogus',
    'stop-opacity:0.',
    'fill:linear-gradient(red,blue)',
    'font-variant:bogus',
    'white-space:wrap wrap',
  ])('%s is invalid', async (style) => expect(await onShape(style)).toEqual(['invalid-value']));

  test.each([
    'cursor:pointer;pointer-events:all;transition:fill 1s;will-change:transform;-webkit-user-select:text',
    '-inkscape-stroke:none;-inkscape-font-specification:Sans;solid-color:#000;block-progression:tb;shape-padding:1',
    '-moz-transform:scale(2);-ms-filter:x',
    'transform:none;filter:none;offset-path:none;zoom:1;backdrop-filter:none',
    'outline:rgb(0,0,0) none 3px;outline-color:red;outline-width:3px',
    'outline:1px solid;outline:none',
    'outline:0 solid red',
    'stop-opacity:1.',
    'height:auto;height:intrinsic;width:1px;width:one-of-tomorrow;display:-ms-flexbox',
    'border-image:none 100% / 1 / 0 stretch;corner-shape:round;color-adjust:economy',
    'max-width:100%;vertical-align:-1ex;background:url(a.png)',
    'outline:solid;display:none',
    'margin:1px;columns:2;inline-size:9px',
    'font-size-adjust:0.5;font-variant-position:super;text-align-last:center',
  ])('%s loses nothing', async (style) => expect(await onShape(style)).toEqual([]));
});

test.each([
  '<g style="font-variant-alternates:historical-forms"><text>a</text></g>',
  '<text style="inline-size:20px">a</text>',
  '<style>text::first-letter{fill:red}</style><text>a</text>',
  `<g style="text-align-last:center">${label('<p>a</p>')}</g>`,
  `<style>p::after{content:url(a.png)}</style>${label('<p>a</p>')}`,
  '<style>@container (width>1px){a{fill:red}}</style>',
  '<style>@scope (g){a{fill:red}}</style>',
])('%s warns', async (content) => expect(await codesOf(content)).toEqual(['unsupported-feature']));

test.each([
  `<style>*,::before,::after{box-sizing:border-box} text::after{content:"b"}</style><text>a</text>${label('<p>a</p>')}`,
  '<style>:-moz-focusring{fill:red} @-moz-document url-prefix(){a{fill:red}} @page{margin:0} @charset "x";</style>',
  '<style>a:hover{outline:solid} @media print{*{zoom:2}}</style><a><circle r="1"/></a>',
  '<text style="text-align-last:center;white-space-collapse:preserve;text-wrap:nowrap">a</text>',
])('%s does not', async (content) => expect(await codesOf(content)).toEqual([]));

test.each([
  ['white-space:pre', 40],
  ['white-space-collapse:preserve', 40],
  ['white-space:nowrap preserve', 40],
  ['white-space:pre;white-space-collapse:collapse', 30],
])('%s is drawn', async (style, right) => {
  expect((await measure(`<text style="${style}">a  b</text>`)).all[2]).toBe(right);
});
