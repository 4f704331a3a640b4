import { dirname } from 'node:path';

export default {
  output: 'standalone',
  outputFileTracingRoot: dirname(import.meta.dirname),
  serverExternalPackages: process.env.EXTERNAL ? [process.env.EXTERNAL] : [],
};
