// Stylesheets under which Chromium fills the rectangle of `documentWith` with lime.
const XLINK = 'http://www.w3.org/1999/xlink';
const RED_SHEET = '"data:text/css,%23a{fill:red}"';
const LIME_SHEET = '"data:text/css,%23a{fill:lime}"';
const registered = (syntax, inherits, initial) =>
  `@property --x{syntax:"${syntax}";inherits:${inherits};initial-value:${initial}}`;

export function documentWith(css, style = '') {
  const namespaces = `xmlns="http://www.w3.org/2000/svg" xmlns:l="${XLINK}" xmlns:e="urn:editor"`;
  const rect = `<rect id="a" class="b a© 1" e:label="sea" k="v" width="9" height="9" style="${style}"/>`;
  const content = `<a id="bare"><a id="p" l:href="#" fill="blue">${rect}</a></a>`;
  return `<svg ${namespaces} width="100" height="100"><style><![CDATA[${css}]]></style>${content}</svg>`;
}

const holds = (rule) => `${rule}{#a{fill:lime}}`;
const fails = (rule) => `#a{fill:lime} ${rule}{#a{fill:red}}`;
const matches = (selector) => `${selector}{fill:lime}`;
const isDropped = (selector) => `#a{fill:lime} #a,${selector}{fill:red}`;
const misses = (selector) => `rect{fill:lime} ${selector}{fill:red}`;

/** Each is tried in a rule and in a `style` attribute. */
export const DECLARATIONS = [
  'fill:rgb(0/**/255/**/0)',
  'fill:lime;fill:r/**/ed',
  'fill:lime;fill:rgb(255 0 0 1)',
  'fill:lime;fill:rgb(255,0 0)',
  'fill:lime;fill:rgb(100%,0,0)',
  'fill:lime;fill:rgb(255 0 / 0)',
  'fill:lime;fill:rgb(255,none,0)',
  'fill:lime;fill:hsl(0,100,50)',
  'fill:lime;fill:hwb(0,0%,0%)',
  'fill:lime;fill:rgb(calc(255+0) 0 0)',
  'display:bogus;fill:lime',
  'fill:lime;fi/**/ll:red',
  'fill/**/:/**/lime/**/!/**/important;fill:red',
  'fill:lime!\\69mportant;fill:red',
  'f\\69ll:l\\69 me',
  'fill:\\72gb(0,255,0)',
  'mask:url(img/*.png);fill:lime',
  'mask:url(a{b[c.png);fill:lime',
  "mask:url(it's);fill:lime",
  'mask:url(a\\);b);fill:lime',
  'fill:lime;fill:url(#no where) red',
  "font-family:'a;b/*';fill:lime",
  'fill:lime;stroke:rgb(];fill:red',
  'stroke:[);fill:red];fill:lime',
  ';;:;fill;fill:lime;1fill:red;*fill:red',
  'fill:lime;fill:red!ie',
  'fill:lime;fill:',
  'fill:lime;-webkit-fill:red',
  'fill:lime;--x:{a;fill:red}',
  '--a:0;--b:255;fill:rgb(var(--a)var(--b)var(--a))',
  '--e:;fill:var(--e) lime',
  '--\\61:lime;fill:var(--a)',
  '--a:initial;fill:var(--a,lime)',
  '--a:red;--a:lime!important;--a:red;fill:var(--a)',
];

export const SHEETS = {
  'error recovery': [
    '#a{fill:rgb(0,255,0',
    '#a{font-family:"open\n;fill:lime}',
    '#a{fill:lime;font-family:"open\nfill:red}',
    '#a{fill:lime} } #a{fill:red}',
    '#a{fill:lime} g{(} #a{fill:red}',
    '@unknown (;) [{}]; #a{fill:lime}',
    '<!-- #a{fill:lime} --> ',
    '#a{fill:lime} /* #a{fill:red}',
    '#a{fill:lime} @media all{g{};#a{fill:red}}',
    '#a{@unknown x;fill:lime}',
    '#a{a:hover{fill:red}fill:lime}',
    '#a{1 2{fill:red}fill:lime}',
    '@\\6d edia all{#a{fill:lime}}',
  ],
  selectors: [
    ...['.a©', '.\\31', '.b/**/#a', '#p/**/>/**/rect', '*|rect', '[k=v]', '[ k = "V" i ]', '[|k]'].map(matches),
    ...['[*|label=sea]', '[*|k]', ':is(#a,1bad!)', ':where(,#a)', ':is(::before,#a)', ':-webkit-any(#a)'].map(matches),
    ...['#p:any-link>*', '#p:link>*', '#a:not(:visited,:target)', '#a:defined', '#a:dir(ltr)'].map(matches),
    ...['#a:nth-child( 2N + 1 )', '#a:nth-child(+1 of .b)', '#a,::-webkit-anything', '#a,a:before'].map(matches),
    ...['& #a', '#a,:host,:focus-visible,::part(x)'].map(matches),
    ...['#1', '.1', '#p/**/rect', 'a..b', ':unknown', '::unknown', ':-moz-focusring', ':not(1)', ''].map(isDropped),
    ...['[k=1]', '[k=v x]', '[k~ =v]', '[k!=v]', 'x|rect', '[l|href]', '>rect', 'a>', 'a>>b', '.b*'].map(isDropped),
    ...[':nth-child(2 n)', ':nth-child(n+-1)', ':hover()', ':has(:has(a))', '::before a', ': hover'].map(isDropped),
    ...['#bare:any-link rect', '|rect', '[label]', '#a::before', ':is()', '#a:hover'].map(misses),
  ],
  nesting: [
    '#p{>:not(&){fill:lime}}',
    '#p{rect{fill:lime}}',
    '#a{:is(#p &){fill:lime}}',
    '#a{@media all{fill:lime}}',
    '#a{@layer x{fill:lime}}',
    'rect{fill:lime} #a::before{&{fill:red}}',
    '#p{rect:not(.z){fill:lime}}',
  ],
  namespaces: [
    `@namespace x url(${XLINK}); [x|href]>rect{fill:lime}`,
    '@namespace x "urn:editor"; [x|label=sea]{fill:lime}',
    '@namespace e "urn:another"; rect{fill:lime} #a[e|label]{fill:red}',
    '@namespace url(http://www.w3.org/1999/xhtml); *|rect{fill:lime} #a{fill:red}',
    '@namespace url(http://www.w3.org/1999/xhtml); *|*:is(#a){fill:lime}',
    '@namespace s url("http://www.w3.org/2000/svg"); s|rect{fill:lime}',
    'g{} @namespace url(http://www.w3.org/1999/xhtml); rect{fill:lime}',
  ],
  imports: [
    `@charset "utf-8"; @layer x; @import ${LIME_SHEET};`,
    `1bad{} @unknown; @import url(${LIME_SHEET});`,
    `@import${LIME_SHEET}supports(fill:red)screen;`,
    `rect{fill:lime} @import ${RED_SHEET};`,
    `@namespace x "y"; @import ${RED_SHEET}; rect{fill:lime}`,
    `@import ${RED_SHEET} layer; rect{fill:lime}`,
    `@import ${RED_SHEET} supports(bogus:1); rect{fill:lime}`,
    `@media all{@import ${RED_SHEET};} rect{fill:lime}`,
  ],
  media: [
    ...['@media(min-width: 1px)and (max-width: 5000px)', '@media', '@media 1,ALL', '@media not tv'].map(holds),
    ...['@media (-webkit-min-device-pixel-ratio:0)', '@media (bogus) or (color)', '@media ((color))'].map(holds),
    ...['@media screen and (not (monochrome))', '@media not print and (bogus)', '@media (1px<=width)'].map(holds),
    ...['@media not (bogus)', '@media not all and (bogus)', '@media screen and(color)', '@media only'].map(fails),
    ...['@media (color) and (color) or (color)', '@media screen (color)', '@media not (hover:bogus)'].map(fails),
    ...['@media screen and (color) or (color)', '@media not (width:red)', '@media (grid)', '@media ,'].map(fails),
  ],
  supports: [
    ...['@supports not (bogus:1)', '@supports(fill:red)and (cursor:move)', '@supports (--x:y)'].map(holds),
    ...['@supports selector(a>b)', '@supports (font:12px a)', '@supports not bogus()'].map(holds),
    ...['@supports (fill:var(--x))', '@supports font-format(woff2)', '@supports (margin:inherit)'].map(holds),
    ...['@supports selector(:bogus)', '@supports selector(:is(1))', '@supports fill:red', '@supports'].map(fails),
    ...['@supports (-moz-appearance:none)', '@supports (font:a)', '@supports not (a:b) and (c:d)'].map(fails),
  ],
  layers: ['@layer a b{#a{fill:red!important}} rect{fill:lime}', '@layer a,b{#a{fill:red!important}} rect{fill:lime}'],
  registrations: [
    `${registered('<color>', false, 'lime')} #p{--x:red} #a{fill:var(--x)}`,
    `${registered('<color>', false, 'red')} #p{--x:lime} #a{--x:inherit;fill:var(--x)}`,
    `${registered('<color>', false, 'red')} #p{--x:lime;--y:var(--x)} #a{fill:var(--y)}`,
    `${registered('<color>', true, 'red')} #p{--x:lime} #a{--x:3px;fill:var(--x)}`,
    `${registered('<color>', true, 'lime')} #p{--x:red} #a{--x:initial;fill:var(--x,red)}`,
    `${registered('<length>', true, 'red')} #a{fill:var(--x,lime)}`,
    `${registered('red | lime', true, 'lime')} #a{--x:blue;fill:var(--x)}`,
    '@property --x{syntax:"*";initial-value:red} #a{fill:var(--x,lime)}',
  ],
};
