// What is known of the CSS that is not drawn. Whatever is in none of these lists gives a warning, so a new property
// or a misspelt one cannot be lost in silence.
import { splitWords } from './values/syntax.js';

/** A test for names between white space, in which a star stands for anything. */
export function anyOf(names: string): RegExp {
  return new RegExp(`^(?:${names.trim().split(/\s+/).join('|').replaceAll('*', '.*')})$`);
}

/** They act on pointers, scrolling, speech, paper, speed or changes of state, and never on a picture. */
const IDLE = anyOf(`*app-region buffered-rendering caret* color-rendering cursor dynamic-range-limit *-font-smoothing
  interactivity interest-* interpolate-size overflow-anchor overlay overscroll-* page page-margin-*
  page-orientation pointer-events *color-adjust reading-* resize scroll* size speak* text-size-adjust timeline-*
  touch-action transition* trigger-scope user-select view-* window-drag -webkit-locale
  -webkit-overflow-scrolling -webkit-tap-highlight-color -webkit-text-decorations-in-effect -webkit-touch-callout
  -webkit-user-*`);

/** They only adjust what another property would draw, and that one gives the warning. */
const DEPENDENT = anyOf(`anchor-* backface-visibility container container-name container-type
  outline-color outline-offset outline-width perspective-origin*
  mask-border-(?!source)* position-* rule-* text-box-edge text-emphasis-color text-emphasis-position transform-style -webkit-ruby-position -webkit-mask-box-image-(?!source)*`);

/** No browser of today draws them: editors' own, other browsers' own, and what SVG has dropped or never adopted. */
const FOREIGN = anyOf(`-(?!-|webkit-)* block-progression color-profile font-smooth* font-specification
  glyph-orientation-horizontal inkscape* kerning line-spacing mso-* shape-inside shape-padding shape-subtract
  solid-color solid-opacity viewport-fill*`);

/** Read by `motion/`, which has its own warnings. */
const ANIMATION = anyOf('animation*');

/** What a document must hold for a property to show. */
export type Reach = 'anything' | 'text' | 'text-element' | 'html-text' | 'box';

const REACHES: readonly (readonly [Reach, RegExp])[] = [
  [
    'anything',
    anyOf(`all backdrop-filter content-visibility outline outline-style perspective
      transform-origin-* zoom -webkit-mask-box-image*`),
  ],
  [
    'text',
    anyOf(`font-language-override font-palette font-synthesis-position font-variant-alternates font-variant-emoji
      text-autospace text-combine-upright text-emphasis text-emphasis-style text-spacing-trim
      -webkit-rtl-ordering -webkit-text-combine -webkit-text-orientation -webkit-text-security`),
  ],
  ['text-element', anyOf('inline-size')],
  [
    'html-text',
    anyOf(`*hyphenate-* *line-break text-align-last text-fit text-justify text-underline-position text-wrap-style`),
  ],
  [
    'box',
    anyOf(`accent-color appearance background-attachment baseline-source border-image* border-shape *box-decoration-break
      break-* caption-side clear column* contain* flex-line-count float grid* margin-trim object-view-box -webkit-box-*
      corner-* empty-cells field-sizing frame-sizing initial-letter line-clamp math-*
      orphans overflow-* page-break-* row-rule* ruby-* rule shape-* text-box* widows -webkit-border-*
      -webkit-margin-*`),
  ],
];

export function reachOf(name: string): Reach | undefined {
  return REACHES.find(([, names]) => names.test(name))?.[0];
}

/** Words that leave things as they are, whatever the property. */
const NEUTRAL_WORD = /^(?:none|normal|auto|visible|initial|inherit|unset|revert|revert-layer|0[a-z%]*)$/i;

/** Where those words do not tell: the values that change nothing. Tools that copy a computed style write them. */
const NEUTRAL_VALUES = new Map([
  ['all', /^revert-layer$/i],
  ['flex-line-count', /^1$/],
  // It draws nothing without a style.
  ['outline', /^(?!.*\b(?:auto|solid|dotted|dashed|double|groove|ridge|inset|outset)\b)|^0[a-z]*\s/is],
  ['outline-style', /^(?!auto|solid|dotted|dashed|double|groove|ridge|inset|outset)/i],
  ['image-resolution', /^1(?:dppx|x)$|^96dpi$/i],
  ['mask-border', /^none\b/i],
  ['stroke-alignment', /^center$/i],
  ['text-autospace', /^(?:no-autospace|initial|inherit|unset)$/i],
  ['text-decoration-skip', /^(?:objects|auto)$/i],
  ['text-emphasis', /^(?:none|initial|inherit|unset)\b/i],
  ['text-wrap-style', /^(?!balance)/i],
  ['zoom', /^(?:1|100%|normal|initial|unset)$/i],
  ['-webkit-mask-box-image', /^none\b/i],
  ['-webkit-rtl-ordering', /^(?!visual)/i],
  ['-webkit-text-orientation', /^(?!upright|sideways)/i],
]);

/** Whether a declaration that is no row of the property table can be passed over in silence. */
export function isHarmless(name: string, value: string): boolean {
  if (name.startsWith('--') || name.startsWith('::')) return true;
  if (IDLE.test(name) || DEPENDENT.test(name) || FOREIGN.test(name) || ANIMATION.test(name)) return true;
  return NEUTRAL_VALUES.get(name)?.test(value) ?? splitWords(value).every((word) => NEUTRAL_WORD.test(word));
}

/** Whether browsers have a property that is no row of either table. */
export function isKnownProperty(name: string): boolean {
  const lists = [IDLE, DEPENDENT, ANIMATION, ...REACHES.map(([, names]) => names)];
  return !FOREIGN.test(name) && lists.some((names) => names.test(name));
}

/** What any value may hold, and no parser here reads. */
const UNDRAWN_SYNTAX =
  /(?<![\w-])(?:--[\w-]+|anchor(?:-size)?|attr|calc-size|contrast-color|env|if|random|sibling-(?:count|index))\(/i;

const UNDRAWN_SYSTEM_COLOR =
  anyOf(`accentcolor* active* appworkspace background button* captiontext highlight* inactive*
  info* mark marktext menu* scrollbar selecteditem* threed* visitedtext windowframe -webkit-*link`);

/** Valid words and functions that a row of the property table or a shorthand does not take. */
const UNDRAWN_WORDS = new Map([
  ['font-size', anyOf('math')],
  ['font-variant', anyOf('historical-forms styl* swash *emoji text')],
  ['text-decoration', anyOf('*-error')],
  ['text-decoration-line', anyOf('*-error')],
  ['text-transform', anyOf('full-* math-auto')],
  ['unicode-bidi', anyOf('-webkit-*')],
  ['vector-effect', anyOf('non-scaling-size non-rotation fixed-position')],
  ['word-break', anyOf('auto-phrase')],
  ['writing-mode', anyOf('sideways-*')],
]);

/** Whether a value that its row refused is valid CSS all the same. */
export function isUndrawnValue(name: string, value: string): boolean {
  const words = /color$|^fill$|^stroke$/.test(name) ? UNDRAWN_SYSTEM_COLOR : UNDRAWN_WORDS.get(name);
  const heads = words ? splitWords(value.toLowerCase()).map((word) => word.split('(', 1)[0]) : [];
  return UNDRAWN_SYNTAX.test(value) || heads.some((head) => words?.test(head));
}

/** What is written for other browsers, beside a value for all. */
export function isForeignValue(value: string): boolean {
  return /^(?:-(?:moz|ms|o)-|(?:min-)?intrinsic$)/i.test(value);
}

/** They are about print, scripts or other browsers, or they define what only a property that warns could use. */
const HARMLESS_AT_RULE = anyOf(`charset color-profile counter-style font-feature-values font-palette-values page
  position-try view-transition viewport -(?!webkit-keyframes)*`);

export function isHarmlessAtRule(name: string): boolean {
  return HARMLESS_AT_RULE.test(name);
}
