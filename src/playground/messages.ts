// The list of warnings and errors, in the page's own terms.
import type { Position } from './editor.js';
import { find } from './find.js';
import type { Failure } from './protocol.js';

/** The library's advice names flags and options. Where the page has no control for one, the last rule drops it. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/with --time\b.*/, 'with the time slider'],
  [/: draw each with --symbols.*/, ': type the id of one under Element'],
  [/\. [^.]* with --nth\b.*/, '. Keep one of them in the editor'],
  [/\. [^.]* (?:with|use) --[a-z].*/, ''],
];

const FONT_CODES = ['missing-font', 'missing-glyph'];

export function showMessages(
  messages: readonly Failure[],
  className: 'warning' | 'error',
  goTo: (position: Position) => void,
): void {
  const items = messages.map(({ code, message, line, column = 1 }) => {
    const item = Object.assign(document.createElement('li'), { className });
    const text = ADVICE.reduce((sofar, [pattern, advice]) => sofar.replace(pattern, advice), message);
    const remedy = FONT_CODES.includes(code) ? '. Drop a font file on the page to use it' : '';
    item.append(Object.assign(document.createElement('code'), { textContent: code }), `${text}${remedy} `);
    if (line === undefined) return item;
    const link = {
      type: 'button',
      textContent: `line ${line}, column ${column}`,
      onclick: () => goTo({ line, column }),
    };
    item.append(Object.assign(document.createElement('button'), link));
    return item;
  });
  find('#messages').replaceChildren(...items);
}
