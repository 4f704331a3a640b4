import type { Budget } from '../base/budget.js';
import { limitError } from '../base/limits.js';
import type { Matrix } from './matrix.js';
import type { Rect } from './rect.js';

/** Where geometry is headed. It decides how finely curves are cut, and which parts need no care at all. */
export interface View {
  /** From the geometry's space to device space. */
  readonly matrix: Matrix;
  /** The part of device space in which the result has to be right. */
  readonly bounds: Rect;
  /** In device pixels. */
  readonly tolerance: number;
  readonly budget: Budget;
}

/** What one point costs on its way from flattening to the scan converter, copies and spare capacity included. */
const WORK_PER_POINT = 60;
const BYTES_PER_POINT = 96;

/** Accounts for points about to be added to a shape that has `held` already. They count as layer memory. */
export function spendOnPoints({ budget }: View, added: number, held: number): void {
  budget.spend(added * WORK_PER_POINT);
  if ((held + added) * BYTES_PER_POINT > budget.limits.layerBytes) throw limitError('layerBytes', budget.limits);
}
