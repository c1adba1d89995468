// Obeys `.editorconfig`.
import type { Slicer } from '../../base/scheduler';
import type { Buffer } from '../../buffer/buffer';
import type { Edit } from '../../buffer/change';
import { mismatch, type Option } from '../../buffer/options';
import { fillColumn, indentTabsMode, standardIndent, tabWidth } from '../../buffer/text-options';
import { type Codec, findCodec, UNICODE_CODECS, UTF8 } from '../../files/codec';
import { editorConfigFor } from '../../files/editorconfig';
import { VisitedFile } from '../../files/visited';
import type { Text } from '../../text/text';
import { applyAnywhere } from './reverting';
import { requireFinalNewline, trimTrailingWhitespace } from './options';

const CHARSETS = new Map<unknown, { name: string; byteOrderMark: boolean }>([
  ['utf-8', { name: 'utf-8', byteOrderMark: false }],
  ['utf-8-bom', { name: 'utf-8', byteOrderMark: true }],
  ['utf-16le', { name: 'utf-16le', byteOrderMark: true }],
  ['utf-16be', { name: 'utf-16be', byteOrderMark: true }],
  ['latin1', { name: 'iso-8859-1', byteOrderMark: false }],
]);

/** The code page that settings from `.editorconfig` put in the place of a guess, if any. */
export async function declaredCodePage(
  config: Readonly<Record<string, unknown>> | null,
): Promise<Codec | null> {
  const charset = CHARSETS.get(config?.charset);
  const codec = charset ? await findCodec(charset.name) : null;
  return codec && !UNICODE_CODECS.includes(codec) ? codec : null;
}

/**
 * Gives a buffer the options that `.editorconfig` files set for a path. The encoding and line ends are for what has
 * none yet, since changing those of a file would rewrite bytes that nobody edited.
 */
export async function obeyEditorConfig(buffer: Buffer, path: string): Promise<void> {
  const config = await editorConfigFor(path);
  if (!config) return;
  const set = <T>(option: Option<T>, value: unknown): void => {
    if (value !== undefined && !mismatch(option, value)) buffer.set(option, value as T);
  };
  const { indent_style: style, indent_size: size, end_of_line: ending } = config;
  set(tabWidth, config.tab_width);
  set(indentTabsMode, style === 'tab' ? true : style === 'space' ? false : undefined);
  set(standardIndent, size === 'tab' ? buffer.get(tabWidth) : size);
  set(fillColumn, config.max_line_length);
  set(requireFinalNewline, config.insert_final_newline);
  set(trimTrailingWhitespace, config.trim_trailing_whitespace);
  if (buffer.loading) return;
  const visited = buffer.part(VisitedFile);
  const { text, format } = visited.saved;
  if (text.lineCount === 1 && (ending === 'lf' || ending === 'crlf' || ending === 'cr'))
    visited.format = { ...visited.format, lineEnd: ending };
  const charset = CHARSETS.get(config.charset);
  const codec = charset && (await findCodec(charset.name));
  if (!codec || format.byteOrderMark) return;
  if (text.length === 0) visited.format = { ...visited.format, codec, byteOrderMark: charset.byteOrderMark };
  else if (UNICODE_CODECS.includes(codec)) return;
  else if (format.codec === UTF8 ? isAscii(text) : format.codec.unit === 1) visited.chosenCodec = codec;
}

function isAscii(text: Text): boolean {
  for (const chunk of text.chunks()) if (/[\x80-\uffff]/.test(chunk)) return false;
  return true;
}

/** The runs of spaces and tabs that end lines. */
async function trailingBlanks(text: Text, slicer: Slicer): Promise<Edit[]> {
  const edits: Edit[] = [];
  let start = 0;
  for (const chunk of text.chunks()) {
    for (const { index } of chunk.matchAll(/[ \t](?![^\r\n])/g)) {
      const to = start + index + 1;
      if (!/^(?:\r?\n|$)/.test(text.slice(to, to + 2))) continue;
      let from = to - 1;
      while (text.charCodeAt(from - 1) === 32 || text.charCodeAt(from - 1) === 9) from--;
      edits.push({ from, to, insert: '' });
    }
    start += chunk.length;
    if (slicer.due) await slicer.pause();
  }
  return edits;
}

/** Makes the changes that the buffer's options ask for at each save. */
export async function tidyForSaving(buffer: Buffer, slicer: Slicer): Promise<void> {
  if (buffer.readOnly) return;
  if (buffer.get(trimTrailingWhitespace)) {
    const { text } = buffer;
    const edits = await trailingBlanks(text, slicer);
    if (buffer.text === text) applyAnywhere(buffer, edits);
  }
  if (
    buffer.get(requireFinalNewline) &&
    buffer.length > 0 &&
    buffer.text.charCodeAt(buffer.length - 1) !== 10
  ) {
    const { length } = buffer;
    applyAnywhere(buffer, [{ from: length, to: length, insert: '\n' }]);
    buffer.point = Math.min(buffer.point, length);
  }
}
