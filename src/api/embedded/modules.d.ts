// Modules that scripts/build/embed.mjs writes. The `imports` of package.json say which of them each platform gets.

declare module '#embedded/files' {
  /** A file as `unpack` takes it. WebAssembly may also come compiled, or as the function that compiles it. */
  type Embedded = string | WebAssembly.Module | (() => WebAssembly.Module);
  export const loaders: Readonly<Record<string, () => Promise<{ readonly default: Embedded }>>>;
}

declare module '#embedded/kernels' {
  /** For `scanvert/raster`, which cannot wait. */
  export default function compileKernels(): WebAssembly.Module;
}
