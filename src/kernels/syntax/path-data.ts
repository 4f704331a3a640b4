// Scans SVG path data into the verbs and absolute numbers of `geometry/path.ts`, a batch at a time. Most of the bytes
// of most files pass through here, and on a first run JavaScript would interpret this loop.
// It is a module of its own, since reading knows nothing of the heap in which the other kernels draw.
import { CLOSE, CONIC, CUBIC, LINE, MOVE, PathBatch, PathStop } from '../../base/kernel-contract';
import { cursor, LOWER_CASE_BIT, listedFlag, listedNumber, moveCursor, peek } from './numbers';

/** By their letters in lower case. */
enum Command {
  None = 0,
  Arc = 0x61,
  Curve = 0x63,
  Horizontal = 0x68,
  Line = 0x6c,
  Move = 0x6d,
  Quad = 0x71,
  SmoothCurve = 0x73,
  SmoothQuad = 0x74,
  Vertical = 0x76,
  Close = 0x7a,
}

const ARGUMENTS: usize = PathBatch.Arc + 16;

let textEnd: usize = 0;
let previous = Command.None;
let isRelative = false;
let isClosed = false;
let x: f64 = 0;
let y: f64 = 0;
let startX: f64 = 0;
let startY: f64 = 0;
// The last control point, which a smooth command mirrors if it follows a curve of its own degree.
let controlX: f64 = 0;
let controlY: f64 = 0;
let nextVerb: usize = 0;
let nextNumber: usize = 0;

/** The text has been written to `PathBatch.Text`. */
export function begin(length: i32): void {
  textEnd = PathBatch.Text + length;
  store<u8>(textEnd, 0xff);
  moveCursor(PathBatch.Text);
  previous = Command.None;
  x = 0;
  y = 0;
}

/** Fills the batch from at most so many commands. */
export function scan(mostCommands: i32): PathStop {
  nextVerb = PathBatch.Verbs;
  nextNumber = PathBatch.Numbers;
  let stop = PathStop.More;
  for (let i = 0; i < mostCommands && stop === PathStop.More; i++) stop = scanCommand();
  store<i32>(PathBatch.Counts, nextVerb - PathBatch.Verbs);
  store<i32>(PathBatch.Counts, (nextNumber - PathBatch.Numbers) >> 3, 4);
  return stop;
}

function scanCommand(): PathStop {
  const next = peek();
  if (cursor >= textEnd) return PathStop.End;
  let command = previous === Command.Move ? Command.Line : previous;
  if ((((next | LOWER_CASE_BIT) - Command.Arc) as u32) <= ((Command.Close - Command.Arc) as u32)) {
    moveCursor(cursor + 1);
    command = next | LOWER_CASE_BIT;
    isRelative = command === next;
  } else if (previous === Command.Close) return PathStop.Error;
  const count = argumentCount(command);
  if (count < 0 || (previous === Command.None && command !== Command.Move)) return PathStop.Error;
  for (let i = 0; i < count; i++) {
    const value = command === Command.Arc && (i === 3 || i === 4) ? listedFlag() : listedNumber();
    if (Number.isNaN(value)) return PathStop.Error;
    store<f64>(ARGUMENTS + (i << 3), value);
  }
  addSegment(command, count);
  previous = command;
  return command === Command.Arc ? PathStop.Arc : PathStop.More;
}

function argumentCount(command: Command): i32 {
  if (command === Command.Line || command === Command.Move || command === Command.SmoothQuad) return 2;
  if (command === Command.Curve) return 6;
  if (command === Command.Horizontal || command === Command.Vertical) return 1;
  if (command === Command.SmoothCurve || command === Command.Quad) return 4;
  if (command === Command.Arc) return 7;
  return command === Command.Close ? 0 : -1;
}

function addSegment(command: Command, count: i32): void {
  if (command === Command.Close) {
    x = startX;
    y = startY;
    if (!isClosed) addVerb(CLOSE);
    isClosed = true;
    return;
  }
  const originX = isRelative ? x : 0;
  const originY = isRelative ? y : 0;
  const toX = command === Command.Vertical ? x : originX + argument(max(count - 2, 0));
  const toY = command === Command.Horizontal ? y : originY + argument(count - 1);
  if (isClosed && command !== Command.Move && !(command === Command.Arc && toX === x && toY === y)) {
    addVerb(MOVE);
    addPoint(x, y);
    isClosed = false;
  }
  if (command === Command.Curve || command === Command.SmoothCurve) {
    addVerb(CUBIC);
    if (command === Command.Curve) placeControl(originX + argument(0), originY + argument(1));
    else mirrorControl(previous === Command.Curve || previous === Command.SmoothCurve);
    placeControl(originX + argument(count - 4), originY + argument(count - 3));
  } else if (command === Command.Quad || command === Command.SmoothQuad) {
    addVerb(CONIC);
    addNumber(1);
    if (command === Command.Quad) placeControl(originX + argument(0), originY + argument(1));
    else mirrorControl(previous === Command.Quad || previous === Command.SmoothQuad);
  } else if (command === Command.Move) {
    addVerb(MOVE);
    isClosed = false;
    startX = toX;
    startY = toY;
  } else if (command !== Command.Arc) addVerb(LINE);

  if (command === Command.Arc) {
    store<f64>(PathBatch.Arc, x);
    store<f64>(PathBatch.Arc, y, 8);
    store<f64>(ARGUMENTS, toX, 5 * 8);
    store<f64>(ARGUMENTS, toY, 6 * 8);
  } else addPoint(toX, toY);
  x = toX;
  y = toY;
}

function placeControl(atX: f64, atY: f64): void {
  controlX = atX;
  controlY = atY;
  addPoint(atX, atY);
}

function mirrorControl(followsItsKind: bool): void {
  placeControl(followsItsKind ? 2 * x - controlX : x, followsItsKind ? 2 * y - controlY : y);
}

// @inline
function argument(index: i32): f64 {
  return load<f64>(ARGUMENTS + (index << 3));
}

// @inline
function addVerb(verb: i32): void {
  store<u8>(nextVerb++, verb);
}

// @inline
function addNumber(value: f64): void {
  store<f64>(nextNumber, value);
  nextNumber += 8;
}

// @inline
function addPoint(atX: f64, atY: f64): void {
  addNumber(atX);
  addNumber(atY);
}
