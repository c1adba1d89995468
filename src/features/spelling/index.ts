import { activeRegion, command, face, minorMode, requireRegion } from '../../api';
import { checkRange, checkWord, goToNextWrongWord } from './correcting';
import { ispellDictionary, ispellProgramName } from './speller';
import { FLYSPELL_MODE, Underlining } from './underlining';

export const spelling = [
  ispellProgramName,
  ispellDictionary,
  face('flyspell-incorrect', 'A misspelt word.', { inherit: 'flymake-error' }),
  minorMode({
    name: FLYSPELL_MODE,
    title: 'Toggle Spell Checking',
    lighter: 'Spell',
    doc: 'Underline misspelt words. In a program, only comments and strings are checked.',
    setup: (_, editor) => void editor.part(Underlining),
  }),
  command({
    name: 'ispell-word',
    title: 'Check Spelling of Word',
    doc: 'Check the spelling of the word at point, or of the region, and offer corrections.',
    run: checkWord,
  }),
  command({
    name: 'ispell',
    title: 'Check Spelling',
    doc: 'Go through the misspelt words of the region, or else of the whole buffer.',
    run(context) {
      const { buffer } = context;
      return checkRange(context, activeRegion(buffer) ?? { from: buffer.start, to: buffer.end });
    },
  }),
  command({
    name: 'ispell-buffer',
    doc: 'Go through the misspelt words of the whole buffer.',
    run: (context) => checkRange(context, { from: context.buffer.start, to: context.buffer.end }),
  }),
  command({
    name: 'ispell-region',
    doc: 'Go through the misspelt words of the region.',
    run: (context) => checkRange(context, requireRegion(context.buffer)),
  }),
  command({
    name: 'flyspell-goto-next-error',
    doc: 'Move to the next misspelt word, going on from the start at the end of the buffer.',
    run: goToNextWrongWord,
  }),
  command({
    name: 'ispell-change-dictionary',
    doc: 'Choose the dictionary for this buffer.',
    async run({ editor, buffer }) {
      const prompt = 'Dictionary, such as en_GB or de_DE: ';
      buffer.set(
        ispellDictionary,
        (await editor.minibuffer.read({ prompt, history: 'dictionary' })).trim() || undefined,
      );
    },
  }),
];
