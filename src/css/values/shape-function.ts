// The `shape()` function of CSS Shapes 2: path data in words, with units and percentages.
import type { Point } from '../../geometry/matrix.js';
import type { Basis } from './basis.js';
import { diagonalOf, type Length, parseCssLength } from './length.js';
import { type Position, parsePosition } from './position.js';
import { parseCssAngle, resolve } from './quantity.js';
import { splitWords } from './syntax.js';

/** The size of the reference box, and the point at which a command starts. */
interface Pen extends Point {
  readonly width: number;
  readonly height: number;
}

type Locator = (pen: Pen) => Point;

interface Command {
  /** Missing for `close`. */
  readonly end?: Locator;
  /** The command as path data, up to its end point. */
  head(pen: Pen, end: Point): string;
}

/** Gives the path data for a reference box of some size. */
export function parseShapeCommands(
  parts: readonly string[],
  basis: Basis,
): ((width: number, height: number) => string) | undefined {
  const [[from, ...origin], ...others] = parts.map((part) => splitWords(part.toLowerCase().replaceAll('/', ' / ')));
  const commands = [['move', 'to', ...origin], ...others].map((words) => parseCommand(words, basis));
  if (from !== 'from' || others.length === 0 || !commands.every((command) => command !== undefined)) return undefined;
  return (width, height) => {
    let data = '';
    let start = { x: 0, y: 0 };
    let pen = { ...start, width, height };
    for (const command of commands) {
      const end = command.end?.(pen) ?? start;
      const head = command.head(pen, end);
      data += command.end ? `${head} ${end.x} ${end.y}` : head;
      if (head === 'M') start = end;
      pen = { ...end, width, height };
    }
    return data;
  };
}

const CLAUSE = /^(?:to|by|with|of|cw|ccw|large|small|rotate)$/;

/** The words after each keyword. Gives nothing if a keyword comes twice. */
function clausesOf(words: readonly string[]): Map<string, string[]> | undefined {
  const clauses = new Map<string, string[]>();
  let current: string[] | undefined;
  for (const word of words) {
    if (CLAUSE.test(word) ? clauses.has(word) : !current) return undefined;
    if (CLAUSE.test(word)) {
      current = [];
      clauses.set(word, current);
    } else current?.push(word);
  }
  return clauses;
}

function parseCommand([name, ...words]: readonly string[], basis: Basis): Command | undefined {
  if (name === 'close') return words.length === 0 ? { head: () => 'Z' } : undefined;
  const clauses = clausesOf(words);
  const target = clauses?.get('to') ?? clauses?.get('by');
  if (!clauses || !target) return undefined;
  const isRelative = !clauses.delete('to') && clauses.delete('by');
  const end = parseEnd(name, target, isRelative, basis);
  let head: Command['head'] | undefined;
  if (name === 'arc') head = parseArc(clauses, basis);
  else if (name === 'curve' || name === 'smooth') head = parseCurve(name, clauses, isRelative, basis);
  else if (clauses.size === 0 && /^(?:move|[hv]?line)$/.test(name)) head = () => (name === 'move' ? 'M' : 'L');
  return end && head && { end, head };
}

function parseEnd(name: string, words: readonly string[], isRelative: boolean, basis: Basis): Locator | undefined {
  const pair = name === 'hline' ? [...words, '0'] : name === 'vline' ? ['0', ...words] : words;
  const position = parsePoint(pair, isRelative, basis);
  if (!position) return undefined;
  return (pen) => {
    const { x, y } = locate(position, pen, isRelative ? pen : undefined);
    return { x: name === 'vline' ? pen.x : x, y: name === 'hline' ? pen.y : y };
  };
}

/** A relative point is two lengths. An absolute one may also name the sides of the box. */
function parsePoint(words: readonly string[], isRelative: boolean, basis: Basis): Position | undefined {
  if (!isRelative) return parsePosition(words, basis);
  const [x, y] = words.map((word) => parseCssLength(word, basis));
  return words.length === 2 && x !== undefined && y !== undefined ? { x, y } : undefined;
}

function locate({ x, y }: Position, { width, height }: Pen, anchor: Point = { x: 0, y: 0 }): Point {
  return { x: anchor.x + resolve(x, width), y: anchor.y + resolve(y, height) };
}

function parseCurve(
  name: 'curve' | 'smooth',
  clauses: ReadonlyMap<string, string[]>,
  isRelative: boolean,
  basis: Basis,
): Command['head'] | undefined {
  const words = clauses.get('with');
  const slash = words?.indexOf('/') ?? -1;
  const given = !words ? [] : slash < 0 ? [words] : [words.slice(0, slash), words.slice(slash + 1)];
  const controls = given.map((control) => parseControl(control, isRelative, basis));
  const letter = (name === 'curve' ? [undefined, 'Q', 'C'] : ['T', 'S'])[controls.length];
  if (!letter || clauses.size !== (words ? 1 : 0) || !controls.every((control) => control !== undefined))
    return undefined;
  return (pen, end) => letter + controls.map((control) => control(pen, end)).join(' ');
}

function parseControl(words: readonly string[], isRelative: boolean, basis: Basis): Command['head'] | undefined {
  const isAnchored = words.at(-2) === 'from';
  const anchor = isAnchored ? words.at(-1) : isRelative ? 'start' : 'origin';
  const position = parsePoint(isAnchored ? words.slice(0, -2) : words, isRelative || isAnchored, basis);
  if (!position || (anchor !== 'start' && anchor !== 'end' && anchor !== 'origin')) return undefined;
  return (pen, end) => {
    const { x, y } = locate(position, pen, { start: pen, end, origin: undefined }[anchor]);
    return `${x} ${y}`;
  };
}

function parseArc(clauses: ReadonlyMap<string, string[]>, basis: Basis): Command['head'] | undefined {
  const radii: (Length | undefined)[] = (clauses.get('of') ?? []).map((word) => parseCssLength(word, basis));
  const degrees = parseCssAngle(clauses.get('rotate')?.join(' ') ?? '0');
  const [radiusX, radiusY] = radii;
  const hasStrayWords = ['cw', 'ccw', 'large', 'small'].some((flag) => clauses.get(flag)?.length);
  if (radiusX === undefined || radii.length > 2 || radii.includes(undefined) || degrees === undefined) return undefined;
  if (hasStrayWords || clauses.has('with') || clauses.has('by')) return undefined;
  const flags = `${Number(clauses.has('large'))} ${Number(clauses.has('cw'))}`;
  return ({ width, height }) => {
    const across = resolve(radiusX, radiusY === undefined ? diagonalOf(width, height) : width);
    return `A${across} ${radiusY === undefined ? across : resolve(radiusY, height)} ${degrees} ${flags}`;
  };
}
