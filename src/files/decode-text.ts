import { isUtf8 } from 'node:buffer';
import { UTF8 } from './codec';
import { detectFromInvalid, detectFromStart } from './detect';

/** The text of a small whole file in whatever encoding it shows, with no byte-order mark. */
export async function decodeWhole(bytes: Uint8Array): Promise<string> {
  const codec =
    detectFromStart(bytes, bytes.length) ?? (isUtf8(bytes) ? UTF8 : await detectFromInvalid(bytes, true));
  const text = codec.decode(bytes);
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

/** The text of a small whole file however it was saved, with no byte-order mark and with LF line ends. */
export async function decodeText(bytes: Uint8Array): Promise<string> {
  return (await decodeWhole(bytes)).replace(/\r\n?/g, '\n');
}
