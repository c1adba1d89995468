// Text and bytes as a buffer sees them, for features that read files or other versions of them.
import { Buffer as Bytes } from 'node:buffer';
import type { Buffer } from '../../buffer/buffer';
import type { RichText } from '../../buffer/styled-text';
import { startsWithMark, UTF8 } from '../../files/codec';
import { decodeWhole } from '../../files/decode-text';
import { detectFromStart } from '../../files/detect';
import { editorConfigFor } from '../../files/editorconfig';
import { encodeText } from '../../files/encode';
import { lineEndText } from '../../files/format';
import { readFile } from '../../files/load';
import { VisitedFile } from '../../files/visited';
import type { Pattern } from '../../text/pattern';
import { Scanner } from '../../text/scan';
import { Search, type SearchOptions } from '../../text/search';
import { Text } from '../../text/text';
import type { Editor } from '../editor';
import { declaredCodePage } from './editorconfig';

/**
 * The bytes of a file that holds `text`, by default the buffer's own, with the buffer's encoding, byte-order mark and
 * line ends. Throws a `UserError` that names any character which the encoding can't hold.
 */
export function encodeAsFile(buffer: Buffer, text: Text | string = buffer.text): Uint8Array {
  const { format, saved } = buffer.part(VisitedFile);
  const whole = typeof text === 'string' ? Text.of(text) : text;
  return Bytes.concat([...encodeText(whole, format, saved.format.codec)]);
}

/**
 * Reads another version of a buffer's file, such as git's, in the buffer's encoding and line ends. `encodeAsFile`
 * turns the result back into the same bytes, except for what the buffer can't hold: a line end without the CR that all
 * of its own have, a missing byte-order mark, or a version in units of another size, which is read as what it is.
 */
export async function decodeAsFile(buffer: Buffer, bytes: Uint8Array): Promise<string> {
  const { format } = buffer.part(VisitedFile);
  const { codec } = format;
  const shown = detectFromStart(bytes, bytes.length) ?? UTF8;
  // UTF-16 with no mark and no ASCII shows nothing, but then it has no line feed of one byte either.
  const fits =
    shown.unit === 1 && codec.unit > 1
      ? bytes.length % codec.unit === 0 && (bytes.includes(0) || !bytes.includes(10))
      : shown.unit === 1 || shown === codec;
  const text = fits
    ? codec.decode(bytes).slice(format.byteOrderMark && startsWithMark(bytes, codec) ? 1 : 0)
    : await decodeWhole(bytes);
  return text.replaceAll(lineEndText(format), '\n');
}

/** The text that a buffer would have if the file were opened now; null if there is no file. */
export async function readFileText(path: string, signal?: AbortSignal): Promise<Text | null> {
  const version = await readFile(path, {}, signal);
  if (!version) return null;
  const { codec } = version.format;
  if (codec === UTF8 || codec.unit > 1) return version.text;
  const declared = await declaredCodePage(await editorConfigFor(path));
  return declared ? ((await readFile(path, { codec: declared }, signal))?.text ?? null) : version.text;
}

/** A search in a text that need not be any buffer's. */
export function searchInText(
  editor: Editor,
  text: Text,
  pattern: Pattern,
  options: SearchOptions = {},
): Search {
  return new Search(text, pattern, { scanner: editor.part(Scanner), ...options });
}

/** How a text differs from an older one, as coloured lines with a few around them. Each label names its side. */
export async function describeDifference(
  old: { readonly label: string; readonly text: Text },
  fresh: { readonly label: string; readonly text: Text },
  signal?: AbortSignal,
): Promise<RichText> {
  return (await import('./show-difference')).describe(old, fresh, signal);
}

/** The encoding and the line ends that a buffer is saved with. */
export function codingOf(buffer: Buffer): { encoding: string; lineEnd: 'lf' | 'crlf' | 'cr' | 'mixed' } {
  const { codec, lineEnd } = buffer.part(VisitedFile).format;
  return { encoding: codec.name, lineEnd };
}
