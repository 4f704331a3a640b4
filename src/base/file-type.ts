/** How files begin, with `?` for any byte. */
const SIGNATURES = [
  ['PNG', '\x89PNG\r\n\x1a\n'],
  ['JPEG', '\xff\xd8\xff'],
  ['GIF', 'GIF8?a'],
  ['WebP', 'RIFF????WEBP'],
  ['AVIF', '????ftypavi'],
  ['BMP', 'BM?????????????\0\0\0'],
  ['ICO', '\0\0\x01\0'],
  // A cursor begins alike, and then counts its images.
  ['TGA', '\0\0\x02\0\0\0'],
  ['CUR', '\0\0\x02\0'],
  ['HEIC', '????ftyphei'],
  ['JPEG XL', '\xff\x0a'],
  ['JPEG XL', '\0\0\0\x0cJXL '],
  ['JPEG 2000', '\0\0\0\x0cjP  '],
  ['WMF', '\xd7\xcd\xc6\x9a'],
  ['EMF', `\x01\0\0\0${'?'.repeat(36)} EMF`],
  ['TIFF', 'II*\0'],
  ['TIFF', 'MM\0*'],
  ['PDF', '%PDF-'],
  ['PostScript', '%!PS'],
  ['ZIP', 'PK\x03\x04'],
] as const;

export type FileType = (typeof SIGNATURES)[number][0];

/** Tells a file's type from its content, since names and media types are often wrong. */
export function fileTypeOf(bytes: Uint8Array): FileType | undefined {
  return SIGNATURES.find(([, signature]) => beginsWith(bytes, signature))?.[0];
}

function beginsWith(bytes: Uint8Array, signature: string): boolean {
  for (let i = 0; i < signature.length; i++) {
    if (signature[i] !== '?' && signature.charCodeAt(i) !== bytes[i]) return false;
  }
  return true;
}
