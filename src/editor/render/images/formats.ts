// What can be told of an image file from its first bytes, before any decoder is loaded.
import type { Picture } from '../../../display/grid';
import type { Editor } from '../../editor';
import type { Installable } from '../../extension';
import type { PlainHeader } from './plain-formats';

/** The types that Quire decodes itself. `pbm` stands for all of Netpbm's: PBM, PGM and PPM. */
export type ImageType = 'png' | 'jpeg' | 'gif' | 'pbm' | 'xbm';

/** The package that decodes each type, or nothing if it needs none. */
const DECODERS: Readonly<Record<ImageType, () => string>> = {
  png: () => require.resolve('pngjs'),
  jpeg: () => require.resolve('jpeg-js'),
  gif: () => require.resolve('omggif'),
  pbm: () => '',
  xbm: () => '',
};

/** The path of a type's decoder; null if it is not installed. */
export function decoderPath(type: string): string | null {
  try {
    return Object.hasOwn(DECODERS, type) ? DECODERS[type as ImageType]() : null;
  } catch {
    return null;
  }
}

/** Decodes a further type of image. It is asked before the built-in decoders. */
export interface ImageDecoder {
  /** Such as `webp`. */
  readonly type: string;
  /** Whether the bytes of a file are of this type. */
  readonly matches: (bytes: Uint8Array) => boolean;
  /** It runs on the editor's thread, so slow work belongs in a worker or another program. */
  readonly decode: (bytes: Uint8Array, signal: AbortSignal) => Picture | Promise<Picture>;
}

/** The decoders that extensions have added to an editor, newest first. */
export class AddedDecoders {
  all: readonly ImageDecoder[] = [];
}

/** Declares a decoder for `createImage`. */
export function imageDecoder(decoder: ImageDecoder): Installable {
  return {
    install(editor) {
      const added = editor.part(AddedDecoders);
      added.all = [decoder, ...added.all];
      return () => void (added.all = added.all.filter((each) => each !== decoder));
    },
  };
}

/** The types of image that can be shown, with those added to `editor` if it is given. Asking loads no decoder. */
export function imageTypes(): ImageType[];
export function imageTypes(editor: Editor): string[];
export function imageTypes(editor?: Editor): string[] {
  const added = editor?.peek(AddedDecoders)?.all.map(({ type }) => type) ?? [];
  return [...new Set([...Object.keys(DECODERS).filter((type) => decoderPath(type) !== null), ...added])];
}

/** An image's type and the size that it claims, which is 0 by 0 if that can't be read. */
export interface Header extends PlainHeader {
  readonly type: ImageType;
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

/** The header of a text format is looked for in this many bytes. */
const TEXT_HEADER_BYTES = 8192;

function netpbmHeader(head: string): Header {
  const field = /(?:\s|#.*\n)+(\d+)/y;
  field.lastIndex = 2;
  const next = (): number => Number(field.exec(head)?.[1] ?? 0);
  const [width, height, maximum] = [next(), next(), /[14]/.test(head[1]) ? 1 : next()];
  return {
    type: 'pbm',
    width: maximum && width,
    height,
    maximum,
    start: field.lastIndex + 1,
    orientation: 1,
  };
}

function otherHeader(bytes: Buffer): Header | null {
  const head = bytes.toString('latin1', 0, TEXT_HEADER_BYTES);
  if (/^P[1-6][\s#]/.test(head)) return netpbmHeader(head);
  if (/^GIF8[79]a/.test(head)) {
    const [width, height] = bytes.length < 10 ? [0, 0] : [bytes.readUInt16LE(6), bytes.readUInt16LE(8)];
    return { type: 'gif', width, height, orientation: 1 };
  }
  const [width, height] = [/^#define\s+\S*width\s+(\d+)/m, /^#define\s+\S*height\s+(\d+)/m].map(
    (pattern) => pattern.exec(head)?.[1],
  );
  return width && height
    ? { type: 'xbm', width: Number(width), height: Number(height), orientation: 1 }
    : null;
}

/** Null if the bytes are of no known type. */
export function readHeader(data: Uint8Array): Header | null {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  if (bytes[0] === 0xff && bytes[1] === 0xd8) return jpegHeader(bytes);
  if (bytes.toString('latin1', 0, PNG_SIGNATURE.length) !== PNG_SIGNATURE) return otherHeader(bytes);
  const sized = bytes.length >= 24;
  return {
    type: 'png',
    width: sized ? bytes.readUInt32BE(16) : 0,
    height: sized ? bytes.readUInt32BE(20) : 0,
    orientation: 1,
  };
}
