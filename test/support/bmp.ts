const word = (value) => Buffer.from(Int32Array.of(value).buffer);

/** A bitmap from its header on. `fields` are the words that follow the first forty bytes, in the header or after it. */
export function bitmap({ width, height, depth, compression = 0, headerBytes = 40, fields = [], palette = [] }, data) {
  const header = Buffer.alloc(Math.max(headerBytes, 40 + 4 * fields.length));
  const words = [headerBytes, width, height, 1 | (depth << 16), compression, 0, 0, 0, palette.length, 0, ...fields];
  Buffer.concat(words.map(word)).copy(header);
  return Buffer.concat([header, ...palette.map(word), Buffer.from(data)]);
}

export function bmpFile(settings, data) {
  const body = bitmap(settings, data);
  return Buffer.concat([
    Buffer.from('BM'),
    word(14 + body.length),
    word(0),
    word(14 + body.length - data.length),
    body,
  ]);
}

/** `images` are pairs of a side and the bytes of a PNG or a bitmap. */
export function icoFile(images) {
  let offset = 6 + 16 * images.length;
  const entries = images.map(([side, bytes]) => {
    offset += bytes.length;
    return Buffer.concat([Buffer.of(side, side, 0, 0, 1, 0, 32, 0), word(bytes.length), word(offset - bytes.length)]);
  });
  return Buffer.concat([Buffer.of(0, 0, 1, 0, images.length, 0), ...entries, ...images.map(([, bytes]) => bytes)]);
}
