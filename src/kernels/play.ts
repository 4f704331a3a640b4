// Draws a run of recorded commands, each from its geometry to its pixels. These are the stages that TypeScript calls one by
// one for any other shape, so the pixels are the same. `Command` in the contract has the layout.
//
// A command that is too large or too tangled for one brief call is declined before anything is painted.

import {
  Command,
  CommandKind,
  FillRule,
  Placement,
  Sampler,
  Simplified,
  USUAL_WORKSPACE_BYTES,
} from '../base/kernel-contract';
import { paintColor } from './paint/paint';
import { beginScan, scanNextPass, setSampler } from './scan/outline';
import { clipOutline } from './shape/clip';
import { expandSpine } from './shape/expand';
import { flattenPath } from './shape/flatten';
import { beginOutline, outlineStart } from './shape/outline';
import { setPen } from './shape/pen';
import { placeOutline } from './shape/saved-outline';
import { tracePath } from './shape/trace';
import { vector, xOf, yOf } from './shape/vector';
import { setTransform, viewHigh, viewLow } from './shape/view';
import { firstFree, isFull, setWorkspace, usualWorkspace } from './shape/workspace';
import { effortSpent } from './simplify/effort';
import { simplifyOutline } from './simplify/simplify';

/** The work is spent afterwards, so a command must be brief, and a call ends after about a millisecond. */
const MOST_CELLS: f64 = 200_000;
const MOST_WORK: f64 = 2e6;

let sampler = Sampler.Area;
/** The address that the offsets in commands count from. */
let geometry: usize = 0;
let limitLow = f64x2(0, 0);
let limitHigh = f64x2(0, 0);

let workPerCommand: f64 = 0;
let workPerByte: f64 = 0;
let workPerCell: f64 = 0;
let workPerEffort: f64 = 0;
let workPerSweptPixel: f64 = 0;

let work: f64 = 0;
let isDeclined = false;

/** The pixels that are wanted are those of `setView`. Outlines are cut to the given rectangle. */
export function aimCommands(kind: Sampler, geometryStart: usize, left: f64, top: f64, right: f64, bottom: f64): void {
  sampler = kind;
  geometry = geometryStart;
  limitLow = vector(left, top);
  limitHigh = vector(right, bottom);
}

export function setCommandCosts(perCommand: f64, perByte: f64, perCell: f64, perEffort: f64, perSweptPixel: f64): void {
  workPerCommand = perCommand;
  workPerByte = perByte;
  workPerCell = perCell;
  workPerEffort = perEffort;
  workPerSweptPixel = perSweptPixel;
}

/** Draws commands from the address `start` towards `end`, and returns the address of the first that it left. */
export function playCommands(start: usize, end: usize): usize {
  // A command is in sight if its left and top are below these, and its negated right and bottom too.
  const sight = f32x4(xOf(viewHigh) as f32, yOf(viewHigh) as f32, -xOf(viewLow) as f32, -yOf(viewLow) as f32);
  setSampler(sampler, FillRule.NonZero);
  work = 0;
  isDeclined = false;
  let command = start;
  for (; command < end && work < MOST_WORK; command += Command.Size) {
    if (!i32x4.all_true(f32x4.lt(v128.load(command, Command.Bounds), sight))) continue;
    isDeclined = !draw(command);
    if (isDeclined) break;
  }
  return command;
}

/** Of the last call. */
export function playedWork(): f64 {
  return work;
}

/** Whether the last call stopped at a command that it cannot draw. */
export function wasDeclined(): bool {
  return isDeclined;
}

function draw(command: usize): bool {
  const isSimple = buildOutline(command);
  const cells = clipOutline(xOf(limitLow), yOf(limitLow), xOf(limitHigh), yOf(limitHigh));
  work += workPerCommand + ((firstFree - usualWorkspace()) as f64) * workPerByte;
  if (isFull() || cells > MOST_CELLS) return false;
  if (!isSimple) {
    const result = simplifyOutline(load<i32>(command, Command.Rule), cells);
    work += effortSpent() * workPerEffort;
    if (result !== Simplified.Simple) return false;
  }
  const pixels = beginScan(xOf(viewLow), yOf(viewLow), xOf(viewHigh), yOf(viewHigh), 0);
  let painted: f64 = 0;
  for (let hasMore = pixels > 0; hasMore; ) {
    hasMore = scanNextPass();
    painted += paintColor(load<u32>(command, Command.Color));
  }
  work += cells * workPerCell + pixels * workPerSweptPixel + painted * load<f32>(command, Command.WorkPerPixel);
  return true;
}

/** Returns whether the outline is known to be simple. */
// @inline
function buildOutline(command: usize): bool {
  const kind = load<i32>(command, Command.Kind);
  const numbers = geometry + load<usize>(command, Command.Geometry);
  const verbs = geometry + load<usize>(command, Command.Verbs);
  const count = load<i32>(command, Command.Count);
  const m = command + Command.Transform;
  let isSimple = load<i32>(command, Command.IsSimple) !== 0;
  setTransform(load<f64>(m), load<f64>(m, 8), load<f64>(m, 16), load<f64>(m, 24), load<f64>(m, 32), load<f64>(m, 40));
  setWorkspace(usualWorkspace(), usualWorkspace() + USUAL_WORKSPACE_BYTES);
  if (kind === CommandKind.Stroke) {
    setPen(
      load<f64>(command, Command.PenWidth),
      load<i32>(command, Command.Cap),
      load<i32>(command, Command.Join),
      load<f64>(command, Command.MiterLimit),
      load<f64>(command, Command.Stretch),
    );
    tracePath(verbs, count, numbers, false);
    beginOutline();
    if (!isFull()) expandSpine(usualWorkspace(), outlineStart);
    return isSimple;
  }
  beginOutline();
  if (kind === CommandKind.Fill) {
    flattenPath(verbs, count, numbers);
    return isSimple;
  }
  for (let at = numbers, end = at + count * Placement.Size; at < end; at += Placement.Size) {
    const saved = geometry + load<usize>(at, Placement.Outline);
    if (!placeOutline(saved, load<f64>(at, Placement.X), load<f64>(at, Placement.Y))) isSimple = false;
  }
  return isSimple;
}
