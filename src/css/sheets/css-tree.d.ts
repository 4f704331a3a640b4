declare module 'css-tree/tokenizer' {
  export function tokenize(source: string, onToken: (type: number, start: number, end: number) => void): void;
  /** By type, as CSS Syntax names them. */
  export const tokenNames: readonly string[];
}
