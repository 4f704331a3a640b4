import type { TransferFunction } from './filter.js';

/** What a transfer function makes of a value from 0 to 1. Without a function the value is unchanged. */
export function transferred(transfer: TransferFunction | undefined, value: number): number {
  return transfer ? Math.max(0, Math.min(unclamped(transfer, value) || 0, 1)) : value;
}

function unclamped(transfer: TransferFunction, value: number): number {
  if (transfer.kind === 'gamma') return transfer.amplitude * value ** transfer.exponent + transfer.offset;
  const { values } = transfer;
  const last = values.length - 1;
  if (transfer.kind === 'discrete') return values[Math.min(Math.floor(value * values.length), last)];
  const below = Math.floor(value * last);
  return values[below] + (value * last - below) * (values[Math.min(below + 1, last)] - values[below]);
}
