// Choosing encodings and line ends.
import { type Buffer, command, type Edit, type Editor, Slicer, unknownName, UserError } from '../../api';
import {
  applyWithFormat,
  describeFormat,
  type FileFormat,
  fileOf,
  findCodec,
  type LineEnd,
  loadLate,
  revertToFile,
  sameFormat,
  UNICODE_CODECS,
  VisitedFile,
} from '../../api/internal';
import { revertAsking } from './visiting';

const LINE_ENDS: Readonly<Record<string, LineEnd>> = {
  unix: 'lf',
  dos: 'crlf',
  mac: 'cr',
  lf: 'lf',
  crlf: 'crlf',
  cr: 'cr',
};
const SIGNATURE = '-with-signature';

/** Other spellings of the names of encodings. */
const ALIASES: readonly [RegExp, string][] = [
  [/^utf-?(8|16le|16be|32le|32be)/, 'utf-$1'],
  [/^utf-?(16|32)$/, `utf-$1le${SIGNATURE}`],
  [/-bom$/, SIGNATURE],
  [/^cp-?(125\d|874)$/, 'windows-$1'],
  [/^latin-?([12])$/, 'iso-8859-$1'],
  [/^latin-?9$/, 'iso-8859-15'],
  [/^(?:sjis|shift[- ]?jis|cp932)$/, 'shift_jis'],
  [/^(?:gb2312|cp936)$/, 'gbk'],
  [/^cp949$/, 'euc-kr'],
];

/** Asks for an encoding, line ends, or both as in `utf-8-dos`. */
async function readCoding(
  editor: Editor,
  prompt: string,
  withLineEnds: boolean,
): Promise<Partial<FileFormat>> {
  const { CODE_PAGE_NAMES } = await loadLate.codePages();
  const names = [...UNICODE_CODECS.flatMap(({ name }) => [name, name + SIGNATURE]), ...CODE_PAGE_NAMES];
  const endings = ['unix', 'dos', 'mac'].map((text) => ({
    text,
    annotation: `${LINE_ENDS[text].toUpperCase()} line ends`,
  }));
  const completion = withLineEnds ? [...endings, ...names] : names;
  const answer = (await editor.minibuffer.read({ prompt, completion, history: 'coding-system' }))
    .trim()
    .toLowerCase();
  const [, encoding, ending] = /^(.*?)(?:(?:^|-)(unix|dos|mac|lf|crlf|cr))?$/s.exec(answer) ?? [];
  const lineEnd = ending ? { lineEnd: LINE_ENDS[ending] } : {};
  if (!encoding && ending) return lineEnd;
  const name = ALIASES.reduce((sofar, [pattern, standard]) => sofar.replace(pattern, standard), encoding);
  const codec = names.includes(name) ? await findCodec(name.replace(SIGNATURE, '')) : null;
  if (!codec) throw new UserError(unknownName('encoding', answer, names));
  return { codec, byteOrderMark: name.endsWith(SIGNATURE), ...lineEnd };
}

/** The edits that turn the line ends which a file of mixed ones left in the text into plain ones. */
async function unifyLineEnds(buffer: Buffer, signal: AbortSignal): Promise<Edit[]> {
  const { text } = buffer;
  const slicer = new Slicer(signal);
  const edits: Edit[] = [];
  let start = 0;
  for (const chunk of text.chunks()) {
    for (const { index } of chunk.matchAll(/\r/g)) {
      const from = start + index;
      edits.push({ from, to: from + 1, insert: text.charCodeAt(from + 1) === 10 ? '' : '\n' });
    }
    start += chunk.length;
    if (slicer.due) await slicer.pause();
  }
  if (buffer.text !== text)
    throw new UserError('The buffer changed while its line ends were being converted');
  return edits;
}

export const setBufferFileCodingSystem = command({
  name: 'set-buffer-file-coding-system',
  title: 'Change Encoding or Line Endings',
  topic: 'encoding',
  doc: 'Choose the encoding or the line ends that the buffer is saved with. Both can be given, as in `utf-8-dos`.',
  async run({ editor, buffer, signal }) {
    if (buffer.readOnly) throw new UserError(`Buffer is read-only: ${buffer.name}`);
    const visited = buffer.part(VisitedFile);
    const choice = await readCoding(editor, 'Save with encoding or line ends: ', true);
    const edits =
      choice.lineEnd && visited.format.lineEnd === 'mixed' ? await unifyLineEnds(buffer, signal) : [];
    const format = { ...visited.format, ...choice };
    if (!sameFormat(format, visited.format)) buffer.modified = true;
    applyWithFormat(buffer, edits, format);
    buffer.touch();
    editor.message(`${buffer.name} will be saved as ${describeFormat(format).replace('  ', ', ')}`);
  },
});

export const revertBufferWithCodingSystem = command({
  name: 'revert-buffer-with-coding-system',
  title: 'Reopen with Encoding',
  destructive: true,
  topic: 'encoding',
  doc: "Read the buffer's file again in another encoding.",
  async run({ editor, buffer, signal }) {
    fileOf(buffer);
    const { codec } = await readCoding(editor, 'Reopen with encoding: ', false);
    if (!codec) throw new UserError('Line ends are always read from the file: give an encoding');
    await revertAsking(editor, buffer, () => revertToFile(buffer, signal, codec));
  },
});
