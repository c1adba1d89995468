// The format of a recovery journal: a header and then changes, each line with its own checksum.
import { promises as fs } from 'node:fs';
import { Slicer } from '../../base/scheduler';
import type { Change } from '../../buffer/change';
import type { Text } from '../../text/text';
import type { LineEnd } from '../format';
import { parseFields, STATE_VERSION, type Fields } from './folder';
import { checksum, contentHash } from './hashes';

/** A line holds about this many units of text, so that making or reading one is quick. */
const LINE_UNITS = 1 << 16;
/** What an edit's two positions count as towards that. */
const EDIT_UNITS = 20;
/** Past this length a text is known by its file's stamp: hashing would make a first edit's cost follow the file's size. */
const MAX_HASHED_UNITS = 1 << 22;
/** Two paths of the longest kind, with every character escaped, fit in this. */
const MAX_HEADER_BYTES = 1 << 16;

export interface JournalHeader {
  /** Null for a buffer with no file. */
  readonly file: string | null;
  readonly name: string;
  readonly directory: string;
  readonly mode: string;
  /** The fingerprint of the file's text that was being edited, and its length. */
  readonly base: string;
  readonly length: number;
  /** Whether the changes start from an empty text, and so need no file. */
  readonly whole: boolean;
  /** How the buffer would have been saved. The first release did not record it. */
  readonly format?: { readonly encoding: string; readonly byteOrderMark: boolean; readonly lineEnd: LineEnd };
  /** Whether the user had chosen that format in place of the file's. */
  readonly converted?: boolean;
}

/** An edit as stored. */
export type StoredEdit = readonly [from: number, to: number, insert: string];

/** Whether `value` is an edit that fits a text of this length. */
export function isStoredEdit(value: unknown, length: number): value is StoredEdit {
  if (!Array.isArray(value)) return false;
  const [from, to, insert] = value as unknown[];
  if (typeof from !== 'number' || typeof to !== 'number' || typeof insert !== 'string') return false;
  return Number.isInteger(from) && Number.isInteger(to) && 0 <= from && from <= to && to <= length;
}

/** The same only for the same text. */
export async function fingerprint(text: Text, stamp: string | null): Promise<string> {
  return text.length > MAX_HASHED_UNITS
    ? `stamp:${stamp}:${text.length}`
    : `sha256:${await contentHash(text)}`;
}

function lineOf(fields: object): string {
  const json = JSON.stringify(fields);
  return `${checksum(json)} ${json}\n`;
}

function parseLine(line: string): Fields | null {
  const json = line.slice(9);
  return line.startsWith(`${checksum(json)} `) ? parseFields(json) : null;
}

export function headerLine(header: JournalHeader): string {
  return lineOf({ version: STATE_VERSION, ...header });
}

/** A change as lines of edits that are made one after another. All lines but the last say that more follow. */
export function* changeLines(change: Change): Generator<string> {
  let edits: StoredEdit[] = [];
  let units = 0;
  let shift = 0;
  for (const { from, to, insert } of change) {
    let done = 0;
    do {
      if (units >= LINE_UNITS) {
        yield lineOf({ edits, more: true });
        [edits, units] = [[], 0];
      }
      let part = insert.slice(done, done + LINE_UNITS);
      if (done + part.length < insert.length && /[\ud800-\udbff]/.test(part.slice(-1)))
        part = part.slice(0, -1);
      edits.push([from + shift + done, done === 0 ? to + shift : from + shift + done, part]);
      units += part.length + EDIT_UNITS;
      done += part.length;
    } while (done < insert.length);
    shift += insert.length - (to - from);
  }
  yield lineOf({ edits });
}

/** Null if the file is gone or empty, or of a version that this release does not know. */
export async function readHeader(path: string): Promise<(JournalHeader & { time: Date }) | 'damaged' | null> {
  const handle = await fs.open(path).catch(() => null);
  if (!handle) return null;
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(MAX_HEADER_BYTES), 0, MAX_HEADER_BYTES, 0);
    const fields = parseLine(buffer.toString('utf8', 0, bytesRead).split('\n', 1)[0]);
    if (!fields && bytesRead > 0) return 'damaged';
    if (fields?.version !== STATE_VERSION) return null;
    return { ...(fields as unknown as JournalHeader), time: (await handle.stat()).mtime };
  } finally {
    await handle.close();
  }
}

/** The edits of every whole change before the first damage, and whether there was any. */
export async function readEdits(
  path: string,
  header: JournalHeader,
  slicer = new Slicer(),
): Promise<{ edits: StoredEdit[]; torn: boolean }> {
  const bytes = await fs.readFile(path);
  const edits: StoredEdit[] = [];
  let length = header.whole ? 0 : header.length;
  let whole = 0;
  let at = bytes.indexOf(10) + 1;
  lines: while (at > 0 && at < bytes.length) {
    const end = bytes.indexOf(10, at);
    const fields = end < 0 ? null : parseLine(bytes.toString('utf8', at, end));
    if (!Array.isArray(fields?.edits)) break;
    for (const edit of fields.edits as unknown[]) {
      if (!isStoredEdit(edit, length)) break lines;
      edits.push(edit);
      length += edit[2].length - (edit[1] - edit[0]);
    }
    if (!fields.more) whole = edits.length;
    at = end + 1;
    if (slicer.due) await slicer.pause();
  }
  return { edits: edits.slice(0, whole), torn: at < bytes.length || whole < edits.length };
}
