// Component values to rules and declarations, with the error recovery of CSS Syntax.
import { LONGEST_KEY } from '../../base/maps.js';
import { type NameAndValue, nameAndValue } from '../declarations.js';
import { type Component, type Components, isBlock, isSign, textOf, trim } from './components.js';

export interface Statement {
  /** In lower case and without its `@`, if this is an at-rule. */
  readonly atName: string | undefined;
  /** A rule's selectors, an at-rule's parameters, or the whole of a declaration. */
  readonly head: Components;
  readonly body: Components | undefined;
}

/** A list of rules. A semicolon ends only an at-rule there: any other becomes part of the next selector. */
export function rulesIn(components: Components): Statement[] {
  return split(components, false);
}

/** The declarations and nested rules of a block. */
export function contentsOf(components: Components): Statement[] {
  return split(components, true);
}

function split(components: Components, hasDeclarations: boolean): Statement[] {
  const statements: Statement[] = [];
  for (let start = 0; start < components.length; start++) {
    const first = components[start];
    if (first.kind === 'space' || (hasDeclarations ? isSign(first, ';') : isHtmlCommentMark(first))) continue;
    const atName = first.kind === 'at' ? first.value.toLowerCase() : undefined;
    const endsAtSemicolon = hasDeclarations || atName !== undefined;
    const endsAtBlock = !(hasDeclarations && first.kind === 'ident' && first.value.startsWith('--'));
    const ends = (each: Component): boolean =>
      (endsAtSemicolon && isSign(each, ';')) || (endsAtBlock && isBlock(each, '{'));
    let end = start;
    while (end < components.length && !ends(components[end])) end++;
    const head = trim(components.slice(atName === undefined ? start : start + 1, end));
    statements.push({ atName, head, body: isBlock(components[end], '{') ? components[end].children : undefined });
    start = end;
  }
  return statements;
}

/** Old files hide their CSS from older browsers between these. */
function isHtmlCommentMark({ kind, value }: Component): boolean {
  return kind === 'other' && (value === '<!--' || value === '-->');
}

/** Reads `name: value`. A string that runs into the end of its line spoils it. */
export function parseDeclaration(components: Components): NameAndValue | undefined {
  const [name] = components;
  const colon = components.findIndex(({ kind }, index) => index > 0 && kind !== 'space');
  if (name?.kind !== 'ident' || name.value.length > LONGEST_KEY || !isSign(components[colon], ':')) return undefined;
  if (components.some(({ kind }) => kind === 'bad')) return undefined;
  return nameAndValue(name.value, textOf(components.slice(colon + 1)));
}

/** The declarations of a block in which rules mean nothing. */
export function declarationsIn(body: Components): NameAndValue[] {
  return contentsOf(body).flatMap(({ atName, head, body }) =>
    atName === undefined && !body ? (parseDeclaration(head) ?? []) : [],
  );
}

/** The body of an at-rule such as `@font-face`, by lower-case name. */
export function descriptorsIn(body: Components): Map<string, string> {
  return new Map(declarationsIn(body).map(({ name, value }) => [name, value]));
}
