import fc from 'fast-check';
import { installKernels } from '../../src/node/kernel-file.js';

fc.configureGlobal({ seed: 1962 });
installKernels();
