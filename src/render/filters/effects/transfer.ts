import { COST } from '../../../base/costs.js';
import { EVERYWHERE } from '../../../geometry/rect.js';
import { allocate, heap, kernels, release } from '../../../raster/heap.js';
import type { Surface } from '../../../raster/surface.js';
import type { Transfer, TransferFunction } from '../../../scene/filter.js';
import type { Color } from '../../../scene/paint.js';
import { transferred } from '../../../scene/transfer.js';
import type { Effect, EffectContext, Placement } from '../effect.js';
import { ONE, readImage } from '../samples.js';
import { computeInStrips, forEachRow } from '../strips.js';
import { fromWorkingSpace, isBlack, toWorkingSpace } from '../tint.js';

/** A table has an entry for every eighth sample: sixteen for an 8-bit level, and one for the darkest in linear light. */
const TABLE_SHIFT = 3;
const LAST_ENTRY = ONE >> TABLE_SHIFT;

type Channel = TransferFunction | undefined;

export function transfer(
  { functions: [red, green, blue, alpha] }: Transfer,
  { inputs: [input], linear }: Placement,
): Effect {
  const fillsEmpty = transferred(alpha, 0) > 0;
  const mapColor = ({ r, g, b }: Color): Color => ({
    r: transferred(red, r),
    g: transferred(green, g),
    b: transferred(blue, b),
    a: 1,
  });
  // Transparent pixels are black whatever the tint, which matters if they are given an alpha.
  const tint = !fillsEmpty || isBlack(input.tint) ? input.tint : undefined;
  return {
    extent: fillsEmpty ? EVERYWHERE : input.extent,
    tint: tint && fromWorkingSpace(mapColor(toWorkingSpace(tint, linear)), linear),
    apply: (context) => mapChannels([alpha, red, green, blue].slice(0, context.channels), linear, context),
  };
}

function mapChannels(functions: readonly Channel[], linear: boolean, context: EffectContext): Surface {
  const encoding = { linear, straight: true };
  const tables = functions.map((transfer) =>
    transfer && !isLinear(transfer) ? tabulate(transfer, context) : undefined,
  );
  const surface = computeInStrips(context, encoding, COST.transferSample, (strip) => {
    readImage(strip, context.inputs[0], encoding);
    functions.forEach((transfer, channel) => {
      const table = tables[channel];
      forEachRow(strip, (row, width) => {
        const line = row + channel * strip.lineBytes;
        if (table) kernels.mapLineByTable(line, width, table, TABLE_SHIFT);
        else if (transfer?.kind === 'gamma') kernels.mapLineLinearly(line, width, transfer.amplitude, transfer.offset);
      });
    });
  });
  for (const table of tables) if (table) release(table);
  return surface;
}

function isLinear(transfer: TransferFunction): boolean {
  return transfer.kind === 'gamma' && transfer.exponent === 1;
}

function tabulate(transfer: TransferFunction, { budget }: EffectContext): number {
  budget.spend(LAST_ENTRY * COST.transferEntry);
  const address = allocate((LAST_ENTRY + 1) * 2);
  const table = new Uint16Array(heap.u8.buffer, address, LAST_ENTRY + 1);
  for (let i = 0; i <= LAST_ENTRY; i++) table[i] = Math.round(transferred(transfer, i / LAST_ENTRY) * ONE);
  return address;
}
