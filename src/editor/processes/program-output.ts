// Turns what programs write for a terminal into text with faces.
import type { Readable } from 'node:stream';
import type { PropertySpan, StyledText } from '../../buffer/styled-text';
import type { FaceAttributes, FaceRef } from '../../faces/face';
import { decodeUtf8, wholeUtf8Length } from '../../text/utf8';
import { ANSI_COLORS } from './ansi-faces';

/** A stream's text, a part at a time. It keeps invalid bytes, and ends quietly if the stream is destroyed. */
export async function* decodeStream(stream: Readable): AsyncGenerator<string> {
  let rest: Uint8Array = new Uint8Array(0);
  try {
    for await (const part of stream as AsyncIterable<Uint8Array>) {
      const bytes = rest.length > 0 ? Buffer.concat([rest, part]) : part;
      const whole = wholeUtf8Length(bytes);
      rest = bytes.subarray(whole);
      yield decodeUtf8(bytes.subarray(0, whole));
    }
  } catch (error) {
    if (!stream.destroyed) throw error;
  }
  if (rest.length > 0) yield decodeUtf8(rest);
}

/** The graphic state that escape sequences have set. A colour is an index into the palette, or `#rrggbb`. */
export interface Pen {
  readonly foreground?: number | string;
  readonly background?: number | string;
  readonly attributes?: FaceAttributes;
}

/** Control sequences, strings such as titles and links, and short escapes, each of them whole or cut off. */
// oxlint-disable-next-line no-control-regex -- these are the characters to be found
const CONTROL =
  /\x1b\[([0-?]*)[ -/]*([@-~]|$)|\x1b[\]P_^][^\x07\x1b]*(?:\x07|\x1b\\)?|\x1b[ -/]*[0-~]?|[\x07\b\r]/g;

const SWITCHES: Readonly<Record<number, FaceAttributes>> = {
  1: { bold: true },
  2: { faint: true },
  3: { italic: true },
  4: { underline: true },
  7: { inverse: true },
  9: { strikeThrough: true },
  22: { bold: false, faint: false },
  23: { italic: false },
  24: { underline: false },
  27: { inverse: false },
  29: { strikeThrough: false },
};

function hex(parts: readonly number[]): string {
  return `#${[0, 1, 2].map((index) => ((parts[index] ?? 0) & 255).toString(16).padStart(2, '0')).join('')}`;
}

function paletteColor(index: number): number | string {
  if (index < 16) return index;
  if (index >= 232) return hex(Array<number>(3).fill(8 + 10 * (index - 232)));
  return hex(
    [36, 6, 1].map((unit) => Math.floor((index - 16) / unit) % 6).map((level) => level && 55 + 40 * level),
  );
}

function withGraphics(start: Pen, parameters: string): Pen {
  // Colours may be written with colons, and then with an empty colour space.
  const codes = parameters
    .replace(/([345]8:2:):/g, '$1')
    .replace(/(?<![^;])4:\d/g, '4')
    .split(/[;:]/)
    .map(Number);
  let pen = start;
  for (let code = codes.shift(); code !== undefined; code = codes.shift()) {
    const [tens, unit] = [Math.floor(code / 10), code % 10];
    const side = tens === 3 || tens === 9 ? 'foreground' : tens === 4 || tens === 10 ? 'background' : null;
    if (code === 0) pen = {};
    else if (code in SWITCHES) pen = { ...pen, attributes: { ...pen.attributes, ...SWITCHES[code] } };
    else if (unit === 8 && tens >= 3 && tens <= 5) {
      const color = codes.shift() === 5 ? paletteColor(codes.shift() || 0) : hex(codes.splice(0, 3));
      if (side) pen = { ...pen, [side]: color };
    } else if (side) pen = { ...pen, [side]: unit > 7 ? undefined : unit + (tens > 4 ? 8 : 0) };
  }
  return pen;
}

function faceOf({ foreground, background, attributes }: Pen): FaceRef[] {
  const named = (index: number): string => `${index > 7 ? 'bright-' : ''}${ANSI_COLORS[index % 8]}`;
  const faces: FaceRef[] = attributes && Object.values(attributes).includes(true) ? [attributes] : [];
  if (foreground !== undefined)
    faces.push(typeof foreground === 'number' ? `ansi-color-${named(foreground)}` : { foreground });
  if (background !== undefined)
    faces.push({ background: typeof background === 'number' ? named(background) : background });
  return faces;
}

/** One line as a terminal would leave it: colours become faces, and a carriage return starts it again. */
export function renderLine(raw: string, start: Pen): { line: StyledText; pen: Pen } {
  let pen = start;
  let text = '';
  let spans: PropertySpan[] = [];
  let returned = false;
  let done = 0;
  const write = (part: string): void => {
    if (part === '') return;
    if (returned) [text, spans, returned] = ['', [], false];
    const face = faceOf(pen);
    if (face.length > 0)
      spans.push({ from: text.length, to: text.length + part.length, properties: { face } });
    text += part;
  };
  for (const { 0: whole, 1: parameters, 2: final, index } of raw.matchAll(CONTROL)) {
    write(raw.slice(done, index));
    done = index + whole.length;
    if (final === 'm' && /^[\d;:]*$/.test(parameters)) pen = withGraphics(pen, parameters);
    else if (whole === '\r' || (final === 'G' && Number(parameters) <= 1)) returned = true;
  }
  write(raw.slice(done));
  return { line: { text, spans }, pen };
}
