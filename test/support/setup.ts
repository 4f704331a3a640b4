import fc from 'fast-check';
import { setWasmSource } from '../../src/base/wasm.js';
import { prepareKernels } from '../../src/api/kernels.js';
import { compileWasm } from '../../src/node/wasm.js';

fc.configureGlobal({ seed: 1962 });
setWasmSource(compileWasm);
await prepareKernels();
