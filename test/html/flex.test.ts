// The expected boxes are worked out from CSS Flexbox §9.
import { describe } from 'vitest';
import { div, eachInRed, red, redBox } from '../support/html.js';

const row = (style, ...items) => div(`display:flex;${style}`, items.join(''));
const item = (style) => div(`height:10px;${style}`);
const marked = (style, content) => redBox(`height:10px;color:transparent;${style}`, content);

describe('flexible lengths', () => {
  eachInRed([
    [
      'what max-width denies one item goes to the other',
      row('', item('flex:1;max-width:10px'), marked('flex:1')),
      [10, 0, 100, 10],
    ],
    [
      'what min-width gives one is taken from the others',
      row('', item('flex:1;min-width:60px'), marked('flex:1'), item('flex:3')),
      [60, 0, 70, 10],
    ],
    [
      'freezing one item can make the next hit its bound',
      row('', item('flex:1;max-width:10px'), item('flex:1;max-width:40px'), marked('flex:1')),
      [50, 0, 100, 10],
    ],
    ['items shrink in proportion to their size', row('', item('width:150px'), marked('width:50px')), [75, 0, 100, 10]],
    ['factors below one leave room', row('', marked('flex:.25')), [0, 0, 25, 10]],
    [
      'an item does not shrink below its longest word',
      row('', marked('flex:1', 'abcdefa'), item('flex:1')),
      [0, 0, 70, 10],
    ],
    ['unless it hides overflow', row('', marked('flex:1;overflow:hidden', 'abcdefa'), item('flex:1')), [0, 0, 50, 10]],
    ['padding is not shared out', row('', item('flex:1;padding-left:20px'), marked('flex:1')), [60, 0, 100, 10]],
    [
      'a column shrinks too',
      row('flex-direction:column;height:30px', div('height:40px'), redBox('height:20px')),
      [0, 20, 100, 30],
    ],
    [
      'a column grows into its least height',
      row('flex-direction:column;min-height:50px', item(''), redBox('flex:1')),
      [0, 10, 100, 50],
    ],
  ]);
});

describe('lines and alignment', () => {
  const [wide, markedWide] = [item('width:40px'), marked('width:40px')];
  eachInRed([
    ['items wrap, with gaps', row('flex-wrap:wrap;gap:5px 15px', wide, wide, wide, markedWide), [55, 15, 95, 25]],
    ['a gap counts in what fits', row('flex-wrap:wrap;gap:0 21%', wide, markedWide), [0, 10, 40, 20]],
    ['wrap-reverse starts at the bottom', row('flex-wrap:wrap-reverse', markedWide, wide, wide), [0, 10, 40, 20]],
    ['lines share the height', row('flex-wrap:wrap;height:100px', wide, wide, markedWide), [0, 50, 40, 60]],
    [
      'a column wraps',
      row('flex-flow:column wrap;height:20px;align-content:start', wide, wide, markedWide),
      [40, 0, 80, 10],
    ],
    ['place-content', row('flex-wrap:wrap;height:100px;place-content:end center', markedWide), [30, 90, 70, 100]],
    [
      'place-self beats place-items',
      row('height:100px;place-items:end', marked('width:40px;place-self:center')),
      [0, 45, 40, 55],
    ],
    ['order', row('', markedWide, item('width:10px;order:-1'), item('width:10px;order:1')), [10, 0, 50, 10]],
    [
      'start is not flex-start in a reversed row',
      row('flex-direction:row-reverse;justify-content:start', markedWide),
      [0, 0, 40, 10],
    ],
    [
      'safe centring does not overflow the start',
      row('margin-left:30px;width:20px;justify-content:safe center', marked('flex:none;width:40px')),
      [30, 0, 70, 10],
    ],
    ['baselines line up', row('align-items:baseline', div('font-size:30px', 'a'), red('b')), [30, 16, 40, 26]],
    [
      'a stretched height is known to percentages',
      row('', div('height:60px'), div('flex:1', redBox('height:50%'))),
      [0, 0, 100, 30],
    ],
  ]);
});
