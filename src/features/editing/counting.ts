import {
  activeRegion,
  type Buffer,
  counted,
  type Range,
  requireRegion,
  skipWhile,
  slicedCommand,
  wordCharacters,
  type Work,
} from '../../api';
import { isWordCode } from '../../api/internal';

/** Such as `2 lines, 5 words and 27 characters`. */
function* sizeOf(buffer: Buffer, { from, to }: Range): Work<string> {
  const extra = buffer.get(wordCharacters);
  let [words, characters, inWord] = [0, 0, false];
  const count = (code: number): boolean => {
    const wasInWord = inWord;
    inWord = isWordCode(code, extra);
    if (inWord && !wasInWord) words++;
    characters++;
    return true;
  };
  yield* skipWhile(buffer, from, 1, count, to);
  const { text } = buffer;
  const lines = to > from ? text.lineAt(to - 1) - text.lineAt(from) + 1 : 0;
  return `${counted(lines, 'line')}, ${counted(words, 'word')} and ${counted(characters, 'character')}`;
}

function* report(buffer: Buffer, region: Range | null): Work<string> {
  const size = yield* sizeOf(buffer, region ?? { from: buffer.start, to: buffer.end });
  return `${region ? 'Region' : buffer.narrowed ? 'Narrowed part' : 'Buffer'} has ${size}`;
}

export const countWords = slicedCommand({
  name: 'count-words',
  title: 'Word Count',
  doc: 'Count the lines, words and characters of the active region, or with none, of the buffer.',
  *work({ editor, buffer }) {
    editor.message(yield* report(buffer, activeRegion(buffer)));
  },
});

export const countWordsRegion = slicedCommand({
  name: 'count-words-region',
  doc: 'Count the lines, words and characters of the region. With an argument, of the buffer.',
  *work({ editor, buffer, prefix }) {
    editor.message(yield* report(buffer, prefix === null ? requireRegion(buffer) : null));
  },
});
