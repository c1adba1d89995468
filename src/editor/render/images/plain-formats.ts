// Decoders for the image types that need no library. Each is sent to a thread as source, so it uses nothing outside itself.

/** Pixels as red, green, blue and alpha. */
export interface Decoded {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** What the header has told: the size, where the pixels start, and for Netpbm the value of a full sample. */
export interface PlainHeader {
  readonly width: number;
  readonly height: number;
  readonly start?: number;
  readonly maximum?: number;
}

/** P1 to P3 hold bits, greys and colours as decimal text, and P4 to P6 hold the same as bytes. */
export function decodeNetpbm(bytes: Buffer, { width, height, start = 0, maximum = 1 }: PlainHeader): Decoded {
  const kind = bytes[1] - 48;
  const channels = kind % 3 === 0 ? 3 : 1;
  const data = new Uint8Array(4 * width * height).fill(255);
  let at = start;
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let channel = 0; channel < channels; channel++) {
      for (let inComment = false; kind <= 3 && at < bytes.length; at++) {
        inComment = bytes[at] === 35 || (inComment && bytes[at] !== 10);
        if (!inComment && bytes[at] > 32) break;
      }
      if (at >= bytes.length) throw new Error('it ends too soon');
      let sample = 0;
      if (kind <= 3) {
        const first = at;
        for (; bytes[at] >= 48 && bytes[at] <= 57 && (kind > 1 || at === first); at++)
          sample = 10 * sample + bytes[at] - 48;
        if (at === first) throw new Error('a sample is not a number');
      } else if (kind === 4) {
        const column = pixel % width;
        sample = (bytes[at] >> (7 - (column % 8))) & 1;
        if (column % 8 === 7 || column === width - 1) at++;
      } else sample = maximum > 255 ? 256 * bytes[at++] + bytes[at++] : bytes[at++];
      // In a bitmap, 1 is black.
      const share = Math.min(1, sample / maximum);
      const value = Math.round(255 * (kind % 3 === 1 ? 1 - share : share));
      for (let each = channel; each < 3; each++) data[4 * pixel + each] = value;
    }
  }
  return { width, height, data };
}

/** C source with an array of bytes, or in the older form of shorts, whose lowest bit is the leftmost. Set bits are black. */
export function decodeXbm(bytes: Buffer, { width, height }: PlainHeader): Decoded {
  const source = bytes.toString('latin1').replace(/\/\*[^]*?(?:\*\/|$)/g, ' ');
  const body = source.indexOf('{');
  const bits = /\bshort\b/.test(source.slice(0, body)) ? 16 : 8;
  const units = source.slice(body).match(/0x[\da-f]+|\d+/gi) ?? [];
  const perRow = Math.ceil(width / bits);
  if (body < 0 || units.length < perRow * height) throw new Error('it ends too soon');
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = 4 * (y * width + x);
      if ((Number(units[y * perRow + Math.floor(x / bits)]) >> (x % bits)) & 1) data.fill(0, at, at + 3);
    }
  }
  return { width, height, data };
}
