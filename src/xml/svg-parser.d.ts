declare module 'svg-parser' {
  export function parse(source: string): import('./parser-tree.js').SvgParserTree;
}
