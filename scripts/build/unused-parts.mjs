/**
 * fast-xml-parser screens entities with `is-unsafe`, whose hundred patterns are built as it loads. It does so only in its
 * own entity decoder, which src/xml/parse.ts replaces. So the bundles leave the package out.
 */
export const withoutUnusedParts = {
  name: 'without-unused-parts',
  setup(bundler) {
    bundler.onResolve({ filter: /^is-unsafe$/ }, ({ path }) => ({ path, namespace: 'unused' }));
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({
      contents: 'export const HTML = [], XML = [], isUnsafe = () => true;',
    }));
  },
};
