import fc from 'fast-check';
import { prepareKernels } from '../../src/api/kernels.js';
import { setWasmSource } from '../../src/base/wasm.js';
import { compileWasm } from '../../src/node/wasm.js';

fc.configureGlobal({ seed: 1962 });
setWasmSource(compileWasm);
await prepareKernels();
