// C calls back through a table that accepts only WebAssembly functions. A module that does nothing but import a
// JavaScript function and export it again makes one.

export interface Callback {
  /** A letter for each parameter: `i` for an integer or pointer, `f` for a float. */
  readonly parameters: string;
  readonly call: (...parameters: number[]) => void;
}

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const [TYPE_SECTION, IMPORT_SECTION, EXPORT_SECTION] = [1, 2, 7];
const [FUNCTION_TYPE, I32, F32] = [0x60, 0x7f, 0x7d];
const NAME_F = [1, 0x66];

const wrappers = new WeakMap<Callback, unknown>();

export function asWasmFunction(callback: Callback): unknown {
  if (!wrappers.has(callback)) wrappers.set(callback, wrap(callback));
  return wrappers.get(callback);
}

function wrap({ parameters, call }: Callback): unknown {
  const counted = (bytes: number[]): number[] => [bytes.length, ...bytes];
  const sectionOfOne = (id: number, entry: number[]): number[] => [id, ...counted([1, ...entry])];
  const types = Array.from(parameters, (letter) => (letter === 'f' ? F32 : I32));
  const bytes = [
    ...HEADER,
    ...sectionOfOne(TYPE_SECTION, [FUNCTION_TYPE, ...counted(types), ...counted([])]),
    ...sectionOfOne(IMPORT_SECTION, [...NAME_F, ...NAME_F, 0, 0]),
    ...sectionOfOne(EXPORT_SECTION, [...NAME_F, 0, 0]),
  ];
  return new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes)), { f: { f: call } }).exports.f;
}
