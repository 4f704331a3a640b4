// Modules that scripts/build/embed.mjs writes. The `imports` of package.json say which of them each platform gets.

declare module '#embedded/wasm' {
  /** By name. Each gives the module, or its file as `unpack` takes it. */
  const loaders: Readonly<Record<string, () => Promise<{ readonly default: string | WebAssembly.Module }>>>;
  export default loaders;
}

declare module '#embedded/kernels' {
  /** For `scanvert/raster`, which cannot wait. */
  export default function compileKernels(): WebAssembly.Module;
}

declare module '#embedded/fonts' {
  const fonts: readonly {
    /** A font with the same names, traits and characters, and no glyphs. */
    readonly standIn: string;
    readonly load: () => Promise<{ readonly default: string }>;
  }[];
  export default fonts;
}
