// Commands that change the case of text.
import {
  activeRegion,
  applyInBatches,
  type Buffer,
  caseSymbolsAsWords,
  type CommandContext,
  edgeOf,
  type Edit,
  firstIndex,
  type Installable,
  type Range,
  rangeBetween,
  requireRegion,
  skipWhile,
  slicedCommand,
  splitsPair,
  symbolCharacters,
  wordCharacters,
  type Work,
} from '../../api';
import { CaseConverter, type Casing, scanCharacters, scanWords } from '../../api/internal';
import { eachRow, isRectangular, requireRectangle, rowRange } from './rectangle';

/** How much text is converted between two chances to pause. */
const STRETCH_UNITS = 8192;

function casingCharacters(buffer: Buffer): string {
  return buffer.get(wordCharacters) + (buffer.get(caseSymbolsAsWords) ? buffer.get(symbolCharacters) : '');
}

/**
 * Adds the edits that convert a range. A character whose length changes gets an edit of its own, and the
 * others keep their offsets, so that every position stays beside the same letter.
 */
function* findEdits(buffer: Buffer, { from, to }: Range, casing: Casing, edits: Edit[]): Work {
  const converter = new CaseConverter(casing, casingCharacters(buffer));
  for (let start = from; start < to; yield) {
    let stop = Math.min(to, start + STRETCH_UNITS);
    if (splitsPair(buffer.text, stop)) stop++;
    const text = buffer.slice(start, Math.min(to, stop + 2));
    // The changed characters since the last edit, with what lies between them.
    const run = { from: start, to: start, parts: [] as string[] };
    const endRun = (): void => {
      if (run.parts.length > 0)
        edits.push({ from: run.from, to: run.to, insert: run.parts.splice(0).join(''), inPlace: true });
    };
    for (let index = 0; start + index < stop;) {
      const old = String.fromCodePoint(text.codePointAt(index)!);
      const pos = start + index;
      index += old.length;
      const insert = converter.convert(old, text.codePointAt(index));
      if (insert === old) continue;
      if (insert.length !== old.length) endRun();
      if (run.parts.length === 0) run.from = pos;
      else if (run.to < pos) run.parts.push(text.slice(run.to - start, pos - start));
      run.parts.push(insert);
      run.to = start + index;
      if (insert.length !== old.length) endRun();
    }
    endRun();
    start = stop;
  }
}

function* convert(buffer: Buffer, ranges: readonly Range[], casing: Casing): Work {
  const edits: Edit[] = [];
  for (const range of ranges) yield* findEdits(buffer, range, casing, edits);
  const { mark } = buffer;
  const before = edits.slice(
    0,
    firstIndex(edits.length, (index) => edits[index].to > (mark ?? 0)),
  );
  const growth = before.reduce((sum, { from, to, insert }) => sum + insert.length - (to - from), 0);
  buffer.apply([]);
  if (ranges[0].from < ranges[0].to) buffer.history.touch(ranges[0].from);
  yield* applyInBatches(buffer, edits);
  buffer.markActive = false;
  // As in Emacs, the mark keeps the number of characters before it, where other markers follow their text.
  let left = growth;
  if (left > 0) buffer.mark = yield* skipWhile(buffer, buffer.mark!, -1, () => left-- > 0, 0);
}

function* convertRegion({ buffer }: CommandContext, casing: Casing): Work {
  if (!isRectangular(buffer)) return yield* convert(buffer, [requireRegion(buffer)], casing);
  const rectangle = requireRectangle(buffer);
  const rows: Range[] = [];
  yield* eachRow(buffer, rectangle, (line) => rows.push(rowRange(buffer, line, rectangle)));
  yield* convert(buffer, rows, casing);
}

function* convertWords({ buffer, count }: CommandContext, casing: Casing): Work {
  const far = yield* scanWords(buffer, buffer.point, count, buffer.get(wordCharacters));
  const range = rangeBetween(buffer.point, far);
  const following = buffer.length - range.to;
  yield* convert(buffer, [range], casing);
  buffer.point = buffer.length - following;
}

function casingCommands(casing: Casing, result: string): Installable[] {
  const region = slicedCommand({
    name: `${casing}-region`,
    atEachCursor: true,
    doc: `Convert the region to ${result}.`,
    work: (context) => convertRegion(context, casing),
  });
  if (casing === 'upcase-initials') return [region];
  return [
    region,
    slicedCommand({
      name: `${casing}-word`,
      atEachCursor: true,
      doc: `Convert the rest of the word to ${result}, and move past it. A negative argument converts the words before point.`,
      work: (context) => convertWords(context, casing),
    }),
    slicedCommand({
      name: `${casing}-dwim`,
      title: `Transform to ${{ upcase: 'Uppercase', downcase: 'Lowercase', capitalize: 'Title Case' }[casing]}`,
      atEachCursor: true,
      doc: `Convert the active region, or else the rest of the word, to ${result}.`,
      work: (context) => (activeRegion(context.buffer) ? convertRegion : convertWords)(context, casing),
    }),
  ];
}

export const caseCommands = [
  casingCommands('upcase', 'upper case'),
  casingCommands('downcase', 'lower case'),
  casingCommands('capitalize', 'lower case with capital initials'),
  casingCommands('upcase-initials', 'capital initials, leaving the other letters alone'),
  slicedCommand({
    name: 'upcase-char',
    atEachCursor: true,
    doc: 'Convert the character after point to upper case, without moving.',
    *work({ buffer, count }) {
      const far = (yield* scanCharacters(buffer, buffer.point, count)) ?? edgeOf(buffer, count);
      yield* convert(buffer, [rangeBetween(buffer.point, far)], 'upcase');
    },
  }),
];
