// The table of all shipped languages. The editor makes a language's mode from its row when the mode is first needed.
import type { Language } from '../../api';
import { commentsOf, languageTable, wordsOf } from '../../api/internal';
import { ROWS } from './rows';

// As one string it is the quickest for a start to read.
export const shippedLanguages = languageTable(
  JSON.stringify(Object.entries(ROWS).map(([name, facts]) => ({ name, ...facts }))),
);

/** What the table says of a parsed language, to go in its declaration. */
export function described(name: string): Pick<Language, 'name' | 'label' | 'aliases' | 'comments'> {
  const facts = ROWS[name];
  return { name, label: facts.label, aliases: wordsOf(facts.aliases), comments: commentsOf(facts) };
}
