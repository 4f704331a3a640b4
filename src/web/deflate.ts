import type { Deflate } from '../encode/sink.js';

/** The platform chooses the level. */
export function openDeflate(): Deflate {
  const { readable, writable } = new CompressionStream('deflate');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const output: Uint8Array[] = [];
  const drained = (async () => {
    for (let part = await reader.read(); !part.done; part = await reader.read()) output.push(part.value);
  })();
  drained.catch(() => {});
  return async (piece, isLast) => {
    // The platform may read a piece after it has accepted it.
    const written = writer.write(piece.slice());
    await (isLast ? Promise.all([written, writer.close(), drained]) : written);
    return output.splice(0);
  };
}
