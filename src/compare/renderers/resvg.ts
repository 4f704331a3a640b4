// resvg, through the optional package @resvg/resvg-js.
import { importPeer } from '../../node/peers.js';
import type { Start } from './protocol.js';

export const startResvg: Start = async ({ languages, fontFolders }) => {
  const { Resvg } = await importPeer('@resvg/resvg-js');
  return {
    async draw({ markup }) {
      // It indexes its fonts anew for each document.
      const font = { loadSystemFonts: false, fontDirs: /[<:]text[\s>]/.test(markup) ? [...fontFolders] : [] };
      const { width, height, pixels } = new Resvg(markup, {
        font,
        languages: [...languages],
        dpi: 96,
        logLevel: 'off',
      }).render();
      return { width, height, data: unpremultiplied(pixels) };
    },
  };
};

function unpremultiplied(pixels: Uint8Array): Uint8ClampedArray<ArrayBuffer> {
  const data = Uint8ClampedArray.from(pixels);
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3];
    if (alpha === 0 || alpha === 255) continue;
    for (let channel = at; channel < at + 3; channel++) data[channel] *= 255 / alpha;
  }
  return data;
}
