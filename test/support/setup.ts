import fc from 'fast-check';
import { setWasmSource } from '../../src/base/wasm.js';
import { installKernels } from '../../src/node/kernel-file.js';
import { compileWasm } from '../../src/node/wasm.js';

fc.configureGlobal({ seed: 1962 });
installKernels();
setWasmSource(compileWasm);
