// Splits CSS into statements. Stylesheets, rule bodies and `style` attributes all have this one form.

import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { LONGEST_KEY } from '../base/maps.js';
import { endOfString, findOutside } from './values/syntax.js';

/** A declaration or an at-rule such as `@import`, which have no body; or a rule, which has. */
export interface Statement {
  readonly head: string;
  readonly body: string | undefined;
}

export function withoutComments(css: string): string {
  if (!css.includes('/*')) return css;
  let kept = '';
  let from = 0;
  for (let at = 0; at < css.length; at++) {
    if (css[at] === '\\') at++;
    else if (css[at] === '"' || css[at] === "'") at = endOfString(css, at);
    else if (css.startsWith('/*', at)) {
      kept += css.slice(from, at);
      const close = css.indexOf('*/', at + 2);
      from = close < 0 ? css.length : close + 2;
      at = from - 1;
    }
  }
  return kept + css.slice(from);
}

/** The text must be free of comments. A block that is never closed ends with the text. */
export function splitStatements(css: string, budget: Budget): Statement[] {
  budget.spend(css.length * COST.valueCharacter);
  const statements: Statement[] = [];
  for (let from = 0; from < css.length; ) {
    budget.spend(COST.cssStatement);
    const stop = findOutside(css, ';{', from);
    const head = css.slice(from, stop).trim();
    const opensBlock = stop < css.length && css[stop] === '{';
    const end = opensBlock ? findOutside(css, '}', stop + 1) : stop;
    statements.push({ head, body: opensBlock ? css.slice(stop + 1, end) : undefined });
    from = end + 1;
  }
  return statements;
}

export interface NameAndValue {
  /** In lower case, unless it names a custom property. */
  readonly name: string;
  readonly value: string;
  readonly important: boolean;
}

export function splitDeclaration(text: string): NameAndValue | undefined {
  const colon = text.indexOf(':');
  if (colon < 0 || colon > LONGEST_KEY) return undefined;
  const name = text.slice(0, colon).trim();
  const bang = text.lastIndexOf('!');
  const important = bang > colon && /^!\s*important$/i.test(text.slice(bang));
  const value = text.slice(colon + 1, important ? bang : text.length).trim();
  return { name: name.startsWith('--') ? name : name.toLowerCase(), value, important };
}
