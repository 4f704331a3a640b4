import fc from 'fast-check';
import { installCodecs } from '../../src/node/codec-files.js';
import { installKernels } from '../../src/node/kernel-file.js';

fc.configureGlobal({ seed: 1962 });
installKernels();
installCodecs();
