import iconv from 'iconv-lite';

/** A text's bytes in an encoding. A byte-order mark is written only if the text starts with U+FEFF. */
export function encoded(text: string, encoding = 'utf8'): Buffer {
  return iconv.encode(text, encoding, { addBOM: false });
}
