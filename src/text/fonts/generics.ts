/** The family to use for each of CSS's generic names. */
export interface FontFamilies {
  /** For text that names no family, or none that can be found. By default the serif family, as in browsers. */
  readonly default?: string;
  readonly serif?: string;
  readonly sansSerif?: string;
  readonly monospace?: string;
  readonly cursive?: string;
  readonly fantasy?: string;
}
