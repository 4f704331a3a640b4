// SMIL elements and CSS animations. They share the documents' six ids, so timing is often circular.
import * as v from './values.mjs';

const { number, small, numbers, oneOf } = v;
const clock = (r) => (r.chance(0.1) ? r.word('indefinite 00:01.5 1:00:00 media') : small(r) + r.word('s s ms min'));
const syncbase = (r) => `${r.word(v.IDS)}.${r.word('begin end end repeat(1)')}${r.word('+ -')}${small(r)}s`;
const times = (r) => r.several(1, 3, () => r.pick([clock, syncbase, syncbase, oneOf('click -1s')])(r), ';');
const shares = (count) => Array.from({ length: count }, (_, i) => i / Math.max(count - 1, 1)).join(';');

const TIMING = {
  id: oneOf(v.IDS),
  begin: times,
  end: times,
  repeatCount: (r) => r.pick([small(r), 'indefinite']),
  repeatDur: clock,
  min: clock,
  max: clock,
  restart: oneOf('always whenNotActive never'),
  fill: oneOf('freeze'),
  additive: oneOf('sum'),
  accumulate: oneOf('sum'),
  calcMode: oneOf('discrete linear paced spline'),
  href: v.link,
};

const TARGETS = {
  ...v.PROPERTIES,
  ...Object.fromEntries('x y r rx height offset'.split(' ').map((name) => [name, v.length])),
  d: v.pathData,
  points: (r) => numbers(r, 6, 6),
  viewBox: (r) => numbers(r, 4, 4),
  stdDeviation: small,
  href: v.link,
  class: oneOf(v.IDS),
};

function course(r, make) {
  if (r.chance(0.5))
    return Object.fromEntries(
      r
        .word('from,to to by from,by')
        .split(',')
        .map((key) => [key, make(r)]),
    );
  const count = 1 + r.below(4);
  return {
    values: r.several(count, count, () => make(r), ';'),
    ...(r.chance(0.4) && { keyTimes: r.chance(0.8) ? shares(count) : r.several(1, 3, () => small(r), ';') }),
    ...(r.chance(0.4) && {
      keySplines: r.several(count - 1, count - 1, () => r.word('0,0,1,1 1,0,0,1 .4,0,.2,1'), ';'),
    }),
  };
}

function changeOfAttribute(r) {
  const attributeName = r.pick(Object.keys(TARGETS));
  return { attributeName, ...course(r, TARGETS[attributeName]) };
}

const ACTIONS = {
  animate: changeOfAttribute,
  set: changeOfAttribute,
  animateTransform: (r) => ({
    attributeName: r.word('transform transform patternTransform gradientTransform'),
    type: r.word('translate scale rotate skewX'),
    ...course(r, () => numbers(r, 1, 3)),
  }),
  animateMotion: (r) => ({
    rotate: r.pick(['auto', 'auto-reverse', number(r)]),
    ...(r.chance(0.5) ? { path: v.pathData(r) } : course(r, () => numbers(r, 2, 2))),
    ...(r.chance(0.3) && { keyPoints: shares(3), keyTimes: shares(3) }),
  }),
};

export function animationElement(r) {
  const name = r.pick(Object.keys(ACTIONS));
  const timing = Object.entries(TIMING).flatMap(([key, make]) => (r.chance(0.3) ? [[key, make(r)]] : []));
  const attributes = [['dur', clock(r)], ...timing, ...Object.entries(ACTIONS[name](r))];
  const content = r.chance(0.1) ? `<mpath href="${v.link(r)}"/>` : '';
  return `<${name}${attributes.map(([key, value]) => ` ${key}="${value}"`).join('')}>${content}</${name}>`;
}

function easing(r) {
  return r.pick([
    () => r.word('linear ease ease-in-out step-start'),
    () => `cubic-bezier(${r.several(4, 4, () => small(r), ',')})`,
    () => `steps(${number(r)},${r.word('start end jump-none jump-both')})`,
    () => `linear(${r.several(1, 4, () => `${small(r)} ${number(r)}%`, ',')})`,
  ])();
}

/** `declarations` makes those of a keyframe. */
export function animatedStylesheet(r, declarations = v.declarations) {
  const animation = () =>
    [
      `${r.word('k l')} ${small(r)}s ${easing(r)} ${r.pick(['', '-'])}${small(r)}s`,
      r.pick([small(r), 'infinite']),
      r.word('normal reverse alternate both forwards paused'),
    ].join(' ');
  const keyframe = () => `${r.pick(['from', 'to', `${number(r)}%`])}{${declarations(r)}}`;
  const composition = `animation-composition:${r.word('replace replace add accumulate')}`;
  const rules = ['k', 'l'].map((name) => `@keyframes ${name}{${r.several(1, 3, keyframe, '')}}`).join('');
  return `${rules}${r.word('* svg g path .a #b div')}{animation:${r.several(1, 2, animation, ',')};${composition}}`;
}
