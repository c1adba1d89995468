import { Slicer } from '../../base/scheduler';
import type { Text } from '../../text/text';

/** 32-bit FNV-1a over UTF-16 units, in eight hexadecimal digits. It names files and finds torn lines. */
export function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** SHA-256 of a text's UTF-16LE form. */
export async function contentHash(text: Text): Promise<string> {
  const hash = (await import('node:crypto')).createHash('sha256');
  const slicer = new Slicer();
  for (const chunk of text.chunks()) {
    hash.update(chunk, 'utf16le');
    if (slicer.due) await slicer.pause();
  }
  return hash.digest('hex');
}
