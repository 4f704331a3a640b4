// The entry point of a thread that draws bands of one image until none is left.
import { workerData } from 'node:worker_threads';
import { throwIfStopped } from '../../api/control.js';
import { prepareKernels } from '../../api/kernels.js';
import { Budget } from '../../base/budget.js';
import { ScanvertError } from '../../base/errors.js';
import { setWasmSource } from '../../base/wasm.js';
import type { Rect } from '../../geometry/rect.js';
import { renderBands } from '../../render/render.js';
import { compileWasm } from '../wasm.js';
import { type Assignment, claimBand, type Report } from './protocol.js';

const { frame, settings, limits, deadline, queue, firstBand, reports }: Assignment = workerData;

function* claimedBands(): Generator<Rect> {
  for (let band = firstBand ?? claimBand(queue); band; band = claimBand(queue)) yield band;
}

setWasmSource(compileWasm);
await prepareKernels();
try {
  renderBands(frame, claimedBands(), settings, new Budget(limits, () => throwIfStopped({ deadline })), (band) => {
    const bytes = band.bytes.slice();
    reports.postMessage({ ...band, bytes } satisfies Report, [bytes.buffer]);
  });
} catch (error) {
  if (!(error instanceof ScanvertError)) throw error;
  reports.postMessage({ code: error.code, message: error.message } satisfies Report);
}
