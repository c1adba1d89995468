/** How a buffer's text is written as bytes. */
export class FileFormat {
  byteOrderMark = false;
  /** Whether every line of the file ends in CR LF. The buffer holds LF alone. */
  crlf = false;
}
