// Path data interpolates if both have the same commands, be they relative or absolute.
import { Scanner } from '../../css/values/scanner.js';
import { parseCall, unquote } from '../../css/values/syntax.js';
import { type ValuePair, wrapped } from './pair.js';

/** What each number of a command is: a coordinate, a flag or another number. */
const ARGUMENTS: Readonly<Record<string, string | undefined>> = {
  M: 'xy',
  L: 'xy',
  H: 'x',
  V: 'y',
  C: 'xyxyxy',
  S: 'xyxy',
  Q: 'xyxy',
  T: 'xy',
  A: 'nnnffxy',
  Z: '',
};

interface Commands {
  /** One capital for each command. */
  readonly letters: string;
  /** Coordinates are absolute. */
  readonly numbers: readonly number[];
}

/** All that comes before the first error. */
function parseCommands(data: string): Commands {
  const scanner = new Scanner(data);
  const numbers: number[] = [];
  let letters = '';
  let letter = '';
  let pen = { x: 0, y: 0 };
  let start = pen;
  while (!scanner.atEnd()) {
    if (/[a-z]/i.test(data[scanner.at])) letter = data[scanner.at++];
    else if (/z/i.test(letter)) break;
    const command = letter.toUpperCase();
    const origin = letter === command ? { x: 0, y: 0 } : pen;
    const end = { ...pen };
    const values = Array.from(ARGUMENTS[command] ?? '', (role) => {
      const value = role === 'f' ? readFlag(scanner) : scanner.listedNumber();
      if (role !== 'x' && role !== 'y') return value;
      end[role] = origin[role] + value;
      return end[role];
    });
    if (ARGUMENTS[command] === undefined || values.some(Number.isNaN)) break;
    letters += command;
    numbers.push(...values);
    pen = command === 'Z' ? start : end;
    if (command === 'M') [start, letter] = [pen, letter === 'M' ? 'L' : 'l'];
  }
  return { letters, numbers };
}

function readFlag(scanner: Scanner): number {
  const flag = ['0', '1'].findIndex((digit) => scanner.eat(digit));
  scanner.eat(',');
  return flag < 0 ? Number.NaN : flag;
}

export function pairPathData(from: string, to: string): ValuePair | undefined {
  const [start, end] = [parseCommands(from), parseCommands(to)];
  if (start.letters !== end.letters || end.letters === '') return undefined;
  const write = (next: () => number): string => {
    let data = '';
    for (const letter of end.letters) {
      data += letter;
      for (const role of ARGUMENTS[letter] ?? '') data += ` ${role === 'f' ? Number(next() >= 0.5) : next()}`;
    }
    return data;
  };
  return { from: start.numbers, to: end.numbers, write };
}

/** The `path("…")` of CSS. */
export function pairPaths(from: string, to: string): ValuePair | undefined {
  const [start, end] = [parseCall(from), parseCall(to)];
  if (start?.name !== 'path' || end?.name !== 'path') return undefined;
  return wrapped('path("', pairPathData(unquote(start.body), unquote(end.body)), '")');
}

export function asCssPath(data: string): string {
  return `path("${data.replace(/[\s"\\]/g, ' ')}")`;
}
