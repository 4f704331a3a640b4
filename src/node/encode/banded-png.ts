// A large plain PNG, whose bands are deflated on other threads.
import type { DrawControl } from '../../api/control.js';
import type { EncoderSettings } from '../../api/host.js';
import { layoutOf, type PngLayout, scanlinesOf } from '../../api/png/scanlines.js';
import { piecesOf, writePng } from '../../api/png/write.js';
import type { RgbaImage } from '../../base/image.js';
import { isOpaque } from '../../raster/alpha.js';
import type { Frame } from '../../render/frame.js';
import type { RenderSettings } from '../../render/render.js';
import { drawBands } from '../draw.js';
import type { FileBuffer } from '../files.js';
import { type DeflatedPiece, deflateAt, deflatePiece, ZlibFraming } from './deflate.js';
import { fileOf, levelFor } from './plain-png.js';

export async function writeLargePng(image: RgbaImage, encoding: EncoderSettings): Promise<FileBuffer> {
  return Buffer.from((await writePng(image, encoding, deflateAt(levelFor(image, encoding)))).buffer);
}

/**
 * Deflates each band while the next is drawn, and never holds the image. The bands must span the frame's width.
 * An opaque first band is taken for an opaque image, which has no alpha. If a later one belies that, all is drawn again.
 */
export async function drawPng(
  frame: Frame,
  settings: RenderSettings,
  control: DrawControl,
  encoding: EncoderSettings,
): Promise<FileBuffer> {
  const level = levelFor(frame, encoding);
  const bands: { readonly top: number; readonly pieces: Promise<DeflatedPiece>[] }[] = [];
  let layout: PngLayout | undefined;
  let isBelied = false;
  await drawBands(frame, settings, control, ({ box, bytes }) => {
    if (layout?.colors === 'rgb') isBelied ||= !isOpaque(bytes);
    layout ??= layoutOf(frame, !encoding.keepsAlpha && isOpaque(bytes), encoding);
    if (isBelied) return;
    const pieces: Promise<DeflatedPiece>[] = [];
    for (const rows of piecesOf({ width: frame.width, data: bytes })) {
      pieces.push(deflatePiece(scanlinesOf(layout, rows), level));
    }
    bands.push({ top: box.top, pieces });
  });
  if (isBelied) return drawPng(frame, settings, control, { ...encoding, keepsAlpha: true });
  const pieces = await Promise.all(bands.sort((a, b) => a.top - b.top).flatMap((band) => band.pieces));
  const framing = new ZlibFraming();
  return fileOf(layout as PngLayout, [framing.head, ...pieces.map((piece) => framing.add(piece)), framing.tail]);
}
