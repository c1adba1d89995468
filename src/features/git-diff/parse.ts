// Git's patches as data. Lines are kept as bytes, one to a character, so that what is staged from them is exact whatever
// the file's encoding and line ends. Only `shown` is decoded, and it is only ever drawn.
import { isUtf8 } from 'node:buffer';
import { decodeText, type Slicer } from '../../api';
import { asBytes, asText } from '../git-process';

export interface DiffLine {
  readonly sign: ' ' | '-' | '+';
  /** With its line feed, unless the file ends without one. */
  bytes: string;
  shown: string;
}

export interface Hunk {
  /** The `@@` line. */
  heading: string;
  /** How many lines come before it, in the old and in the new version. */
  readonly oldStart: number;
  readonly newStart: number;
  readonly lines: DiffLine[];
}

export interface FileDiff {
  name: string;
  /** The lines before the first hunk. */
  readonly header: string[];
  /** Empty on the side where there is no file. */
  oldMode: string;
  newMode: string;
  /** The old version's object; empty if the contents are the same, or if there is none. */
  oldObject: string;
  readonly hunks: Hunk[];
}

const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  t: '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
};

export const bytesOf = (latin1: string): Buffer => Buffer.from(latin1, 'latin1');

/** A name in a patch's header, where git puts unusual ones in C's quotes. */
function unquoted(name: string): string {
  const plain = name.startsWith('"')
    ? name
        .slice(1, -1)
        .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
          code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code),
        )
    : name;
  return asText(bytesOf(plain));
}

/** As `unquoted`, for a name in a patch that has been decoded. */
export function unquotedName(name: string): string {
  return unquoted(asBytes(name).toString('latin1'));
}

function readHeader(file: FileDiff, line: string): void {
  file.header.push(asText(bytesOf(line)));
  const [, kind, value] =
    /^(old mode|new mode|new file mode|deleted file mode|rename to|copy to|index) (.*)/s.exec(line) ?? [];
  if (kind === 'old mode' || kind === 'deleted file mode') file.oldMode = value;
  else if (kind === 'new mode' || kind === 'new file mode') file.newMode = value;
  else if (kind === 'index') {
    const [old, , mode] = value.split(/\.\.| /);
    file.oldObject = /^0+$/.test(old) ? '' : old;
    if (mode) file.oldMode = file.newMode = mode;
  } else if (kind) file.name = unquoted(value);
}

/** Decodes a file's lines: as UTF-8, else in the encoding that they show. A CR that ends every line is left out. */
async function decode({ hunks }: FileDiff, slicer: Slicer): Promise<void> {
  const lines = hunks.flatMap((hunk) => hunk.lines);
  const crlf = lines.every(({ bytes }) => bytes.endsWith('\r\n') || !bytes.endsWith('\n'));
  const parts = hunks.map(({ heading }) => heading);
  for (const { bytes } of lines) {
    parts.push(bytes.endsWith('\n') ? bytes.slice(0, crlf ? -2 : -1) : bytes);
    if (parts.length % 1024 === 0 && slicer.due) await slicer.pause();
  }
  const bytes = bytesOf(parts.join('\n'));
  const guessed = isUtf8(bytes) ? [] : (await decodeText(bytes).catch(() => '')).split('\n');
  const shown = guessed.length === parts.length ? guessed : asText(bytes).split('\n');
  hunks.forEach((hunk, at) => (hunk.heading = shown[at]));
  lines.forEach((line, at) => (line.shown = shown[hunks.length + at]));
}

/** Reads what git prints for `-p`, with the prefixes `a/` and `b/`. A change of type gives two of one name. */
export async function parsePatch(output: Buffer, slicer: Slicer): Promise<FileDiff[]> {
  const text = output.toString('latin1');
  const files: FileDiff[] = [];
  let file: FileDiff | undefined;
  let hunk: Hunk | undefined;
  for (let from = 0, count = 1; from < text.length; count++) {
    const end = text.indexOf('\n', from) + 1 || text.length + 1;
    const sign = text[from];
    if (hunk && (sign === ' ' || sign === '-' || sign === '+'))
      hunk.lines.push({ sign, bytes: text.slice(from + 1, end), shown: '' });
    else if (hunk && sign === '\\') hunk.lines.at(-1)!.bytes = hunk.lines.at(-1)!.bytes.slice(0, -1);
    else {
      const line = text.slice(from, end - 1);
      const range = /^@@ -(\d+)(,\d+)? \+(\d+)(,\d+)? @@/.exec(line);
      if (line.startsWith('diff --git ')) {
        // Unless a later line names a new name, the two names are the same, and so are equally long.
        const names = line.slice('diff --git '.length);
        const name = unquoted(names.slice((names.length + 1) >> 1)).slice(2);
        files.push(
          (file = {
            name,
            header: [asText(bytesOf(line))],
            oldMode: '',
            newMode: '',
            oldObject: '',
            hunks: [],
          }),
        );
        hunk = undefined;
      } else if (file && range) {
        const before = (start: string, length?: string): number => Number(start) - (length === ',0' ? 0 : 1);
        hunk = {
          heading: line,
          oldStart: before(range[1], range[2]),
          newStart: before(range[3], range[4]),
          lines: [],
        };
        file.hunks.push(hunk);
      } else if (file && !hunk && !line.startsWith('* Unmerged')) readHeader(file, line);
    }
    from = end;
    if (count % 1024 === 0 && slicer.due) await slicer.pause();
  }
  for (const each of files) {
    if (each.hunks.length > 0) await decode(each, slicer);
    if (slicer.due) await slicer.pause();
  }
  return files;
}
