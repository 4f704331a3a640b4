// C calls back through a table that accepts only WebAssembly functions. This module makes one of a JavaScript function,
// by importing it and exporting it again, under each signature that src/text/harfbuzz has a callback of.
import { writeFileSync } from 'node:fs';
import { EXPORT, FUNCTION_KIND, IMPORT, list, name, TYPE, writeSections } from './wasm-sections.mjs';

/** A letter for each parameter: `i` for an integer or pointer, `f` for a float. */
const SIGNATURES = ['iii', 'iiii', 'iiiii', 'iiiffi', 'iiffffi', 'iiiffffi', 'iiffffffi', 'iiiffffffi'];
const [FUNCTION_TYPE, I32, F32] = [0x60, 0x7f, 0x7d];

export function buildCallbacks() {
  const parametersOf = (signature) => [...signature].map((letter) => (letter === 'f' ? F32 : I32));
  const sections = [
    [TYPE, list(SIGNATURES.map((signature) => [FUNCTION_TYPE, ...list(parametersOf(signature)), ...list([])]))],
    [IMPORT, list(SIGNATURES.map((_, i) => [...name('env'), ...name('call'), FUNCTION_KIND, i]))],
    [EXPORT, list(SIGNATURES.map((signature, i) => [...name(signature), FUNCTION_KIND, i]))],
  ];
  writeFileSync('dist/wasm/callbacks.wasm', writeSections(sections));
}
