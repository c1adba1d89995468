import { type Codec, UTF8 } from './codec';

/** How lines end on disk. The buffer holds LF alone, except that `mixed` leaves each CR in the text. */
export type LineEnd = 'lf' | 'crlf' | 'cr' | 'mixed';

/** How a text is written as bytes. */
export interface FileFormat {
  readonly codec: Codec;
  readonly byteOrderMark: boolean;
  readonly lineEnd: LineEnd;
}

export const PLAIN_FORMAT: FileFormat = { codec: UTF8, byteOrderMark: false, lineEnd: 'lf' };

/** What each line feed of the buffer is on disk. */
export function lineEndText({ lineEnd }: FileFormat): string {
  return lineEnd === 'crlf' ? '\r\n' : lineEnd === 'cr' ? '\r' : '\n';
}

/** The same for any two formats that write a stretch of text as the same bytes. */
export function formatKey(format: FileFormat): string {
  return format.codec.name + lineEndText(format);
}

export function sameFormat(a: FileFormat, b: FileFormat): boolean {
  return formatKey(a) === formatKey(b) && a.byteOrderMark === b.byteOrderMark;
}

/** As the mode line shows it. */
export function describeFormat({ codec, byteOrderMark, lineEnd }: FileFormat): string {
  return `${codec.label}${byteOrderMark ? ' BOM' : ''}  ${lineEnd === 'mixed' ? 'Mixed' : lineEnd.toUpperCase()}`;
}
