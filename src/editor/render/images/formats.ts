// What can be told of an image file from its first bytes, before any decoder is loaded.

export type ImageType = 'png' | 'jpeg';

/** The package that decodes each type. */
const DECODERS: Readonly<Record<ImageType, () => string>> = {
  png: () => require.resolve('pngjs'),
  jpeg: () => require.resolve('jpeg-js'),
};

/** The path of a type's decoder; null if it is not installed. */
export function decoderPath(type: string): string | null {
  try {
    return Object.hasOwn(DECODERS, type) ? DECODERS[type as ImageType]() : null;
  } catch {
    return null;
  }
}

/** The types of image that can be shown. Asking loads no decoder. */
export function imageTypes(): ImageType[] {
  return (Object.keys(DECODERS) as ImageType[]).filter((type) => decoderPath(type) !== null);
}

/** An image's type and the size that it claims, which is 0 by 0 if that can't be read. */
export interface Header {
  readonly type: ImageType;
  readonly width: number;
  readonly height: number;
  /** As in Exif: 1 is upright, and from 5 on the rows are columns. */
  readonly orientation: number;
}

const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';
const EXIF_MARKER = 0xe1;
const ORIENTATION_TAG = 0x112;

function orientationIn(exif: Buffer): number {
  const view = new DataView(exif.buffer, exif.byteOffset, exif.length);
  if (exif.length < 8) return 1;
  const little = exif[0] === 0x49;
  const directory = view.getUint32(4, little);
  const count = directory + 2 <= exif.length ? view.getUint16(directory, little) : 0;
  for (let index = 0, at = directory + 2; index < count && at + 12 <= exif.length; index++, at += 12) {
    const value = view.getUint16(at + 8, little);
    if (view.getUint16(at, little) === ORIENTATION_TAG && value >= 1 && value <= 8) return value;
  }
  return 1;
}

function jpegHeader(bytes: Buffer): Header {
  let orientation = 1;
  for (let at = 2; at + 9 <= bytes.length && bytes[at] === 0xff;) {
    const marker = bytes[at + 1];
    const end = at + 2 + bytes.readUInt16BE(at + 2);
    // These three are tables, and the others in the range start a frame.
    if (marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker))
      return {
        type: 'jpeg',
        height: bytes.readUInt16BE(at + 5),
        width: bytes.readUInt16BE(at + 7),
        orientation,
      };
    if (marker === EXIF_MARKER && bytes.toString('latin1', at + 4, at + 8) === 'Exif')
      orientation = orientationIn(bytes.subarray(at + 10, end));
    at = marker === 0xff ? at + 1 : end;
  }
  return { type: 'jpeg', width: 0, height: 0, orientation };
}

/** Null if the bytes are of no known type. */
export function readHeader(data: Uint8Array): Header | null {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  if (bytes[0] === 0xff && bytes[1] === 0xd8) return jpegHeader(bytes);
  if (bytes.toString('latin1', 0, PNG_SIGNATURE.length) !== PNG_SIGNATURE) return null;
  const sized = bytes.length >= 24;
  return {
    type: 'png',
    width: sized ? bytes.readUInt32BE(16) : 0,
    height: sized ? bytes.readUInt32BE(20) : 0,
    orientation: 1,
  };
}
