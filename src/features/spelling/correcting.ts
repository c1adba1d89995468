// Asking the user what to do about wrong words.
import {
  activeRegion,
  type CommandContext,
  counted,
  type Range,
  requireUnchanged,
  reveal,
  Slicer,
  UserError,
  withProgress,
} from '../../api';
import { spellerFor } from './speller';
import { Underlining } from './underlining';
import { proseWordsIn, type Word, wordAt } from './words';

/** How much text has its words checked in one run of the program. */
const STRETCH_UNITS = 1 << 14;
const MAX_SUGGESTIONS = 8;

/** Shows a wrong word with its suggestions, and does what the user chooses. */
async function correct(
  { editor, buffer, signal }: CommandContext,
  word: Word,
): Promise<'changed' | 'kept' | 'stopped'> {
  const speller = spellerFor(editor, buffer);
  const { version } = buffer;
  const suggestions = (await speller.suggest(word.text, signal)).slice(0, MAX_SUGGESTIONS);
  const offered = suggestions.map((text, index) => `${index} ${text}`).join('  ') || 'no suggestions';
  const written = buffer.slice(word.from, word.to);
  const overlay = buffer.makeOverlay(word.from, word.to).put('face', 'isearch');
  try {
    const answer = await editor.minibuffer.readChoice(
      `${written}: ${offered}\nSPC skips, a accepts, i adds to the dictionary, r retypes, q stops: `,
      `${[...suggestions.keys()].join('')} airq`,
    );
    if (answer === 'a') speller.accept(word.text);
    if (answer === 'i') await speller.learn(word.text, signal);
    if (' aiq'.includes(answer)) return answer === 'q' ? 'stopped' : 'kept';
    const right =
      answer === 'r'
        ? await editor.minibuffer.read({
            prompt: `Replace ${written} with: `,
            initial: written,
            history: null,
          })
        : suggestions[Number(answer)].replaceAll("'", written.includes('’') ? '’' : "'");
    requireUnchanged(buffer, version);
    buffer.history.boundary();
    buffer.replace(word.from, word.to, right);
    return 'changed';
  } finally {
    overlay.delete();
    editor.peek(Underlining)?.redraw();
  }
}

/** The first wrong word that starts in a range. */
function nextWrongWord(
  { editor, buffer, signal }: CommandContext,
  { from, to }: Range,
): Promise<Word | undefined> {
  const speller = spellerFor(editor, buffer);
  const slicer = new Slicer(signal);
  const { version } = buffer;
  return withProgress(
    editor,
    'Checking spelling',
    { min: from, max: to + 1, quiet: true },
    async (progress) => {
      for (let start = from; start < to; start += STRETCH_UNITS) {
        const end = Math.min(to, start + STRETCH_UNITS);
        await buffer.providers.highlighter?.ready(start, end);
        const words = proseWordsIn(editor, buffer, { from: start, to: end });
        await speller.check(
          words.map(({ text }) => text),
          signal,
        );
        requireUnchanged(buffer, version);
        const wrong = words.find(({ text }) => speller.isRight(text) === false);
        if (wrong) return wrong;
        progress.update(end);
        if (slicer.due) await slicer.pause();
      }
      return undefined;
    },
  );
}

/** Goes through the wrong words of a range. Point comes back unless the user stops at one. */
export async function checkRange(context: CommandContext, { from, to }: Range): Promise<void> {
  const { editor, buffer } = context;
  const origin = buffer.makeMarker(buffer.point);
  const after = buffer.length - to;
  let changed = 0;
  buffer.markActive = false;
  try {
    for (let start = from; ;) {
      const word = await nextWrongWord(context, { from: start, to: buffer.length - after });
      if (!word) break;
      reveal(buffer, word.from);
      buffer.point = word.from;
      const rest = buffer.length - word.to;
      const outcome = await correct(context, word);
      if (outcome === 'stopped') return;
      if (outcome === 'changed') changed++;
      start = buffer.length - rest;
    }
    buffer.point = origin.position;
    editor.message(`The spelling is checked; ${counted(changed, 'word')} changed`);
  } finally {
    origin.delete();
  }
}

export async function checkWord(context: CommandContext): Promise<void> {
  const { editor, buffer, signal } = context;
  const region = activeRegion(buffer);
  if (region) return checkRange(context, region);
  const word = wordAt(buffer, buffer.point);
  if (!word) throw new UserError('There is no word at point');
  const speller = spellerFor(editor, buffer);
  const { version } = buffer;
  await speller.check([word.text], signal);
  requireUnchanged(buffer, version);
  if (speller.isRight(word.text)) editor.message(`${word.text} is correct`);
  else await correct(context, word);
}

export async function goToNextWrongWord(context: CommandContext): Promise<void> {
  const { buffer } = context;
  const { point, start, end } = buffer;
  const word =
    (await nextWrongWord(context, { from: point + 1, to: end })) ??
    (await nextWrongWord(context, { from: start, to: Math.min(end, point + 1) }));
  if (!word) throw new UserError('No word is misspelt');
  reveal(buffer, word.from);
  buffer.point = word.from;
}
