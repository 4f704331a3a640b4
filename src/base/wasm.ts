// The package's WebAssembly modules. The host compiles them, since it alone knows where they are, and since some
// platforms refuse to compile bytes at run time.

/** To add one, name it here and have the build write `dist/wasm/<name>.wasm`. Every host then finds it. */
export type WasmName = 'kernels' | 'path-data' | 'harfbuzz' | 'callbacks' | 'png' | 'jpeg' | 'webp' | 'woff2';

export type WasmSource = (name: WasmName) => WebAssembly.Module | Promise<WebAssembly.Module>;

let source: WasmSource | undefined;
const modules = new Map<WasmName, WebAssembly.Module | Promise<WebAssembly.Module>>();

export function setWasmSource(compile: WasmSource): void {
  source = compile;
}

/** Compiles a module once. A failure is not kept, so the next call tries again. */
export async function loadWasm(name: WasmName): Promise<WebAssembly.Module> {
  try {
    const module = await request(name);
    modules.set(name, module);
    return module;
  } catch (error) {
    modules.delete(name);
    throw error;
  }
}

/** For code that cannot wait. Somebody must have awaited `loadWasm`, unless the source answers at once. */
export function loadedWasm(name: WasmName): WebAssembly.Module {
  const module = request(name);
  if ('then' in module) throw new Error(`${name}.wasm is needed before it has been loaded`);
  return module;
}

function request(name: WasmName): ReturnType<WasmSource> {
  if (!source) throw new Error('no host has called setWasmSource');
  const module = modules.get(name) ?? source(name);
  modules.set(name, module);
  return module;
}
