// A keyboard macro as text: keys in the usual notation, with typed text as words and a paste as a JSON string.
import { characterOf, type InputEvent, parseKeys, UserError } from '../../api';

const COMMENT = ';;';
const PASTE = '<paste> ';

/** Characters as one word, unless that would be read as something else, as `RET` would. */
function spell(characters: readonly string[]): string {
  const word = characters.join('');
  try {
    if (!word.startsWith(COMMENT) && parseKeys(word).length === characters.length) return word;
  } catch {
    // It looks like a key that does not exist.
  }
  return characters.join(' ');
}

/** A line for each key sequence, and for each run of typed text. `isPrefix` tells where a sequence goes on. */
export function formatMacro(
  events: readonly InputEvent[],
  isPrefix: (keys: readonly string[]) => boolean,
): string {
  const lines: string[] = [];
  for (let index = 0; index < events.length;) {
    const keys = [events[index].key];
    const { text } = events[index++];
    const goesOn = (): boolean => index < events.length && events[index].text === undefined;
    if (text !== undefined) lines.push(PASTE + JSON.stringify(text));
    else if (characterOf(keys[0]) === null) {
      while (goesOn() && isPrefix(keys)) keys.push(events[index++].key);
      lines.push(keys.join(' '));
    } else {
      while (goesOn() && characterOf(events[index].key) !== null) keys.push(events[index++].key);
      const words: string[][] = [[]];
      for (const key of keys)
        if (key === 'SPC') words.push([]);
        else words[words.length - 1].push(key);
      lines.push(words.map(spell).join(' SPC ').replace(/ +/g, ' ').replace(/^ | $/g, ''));
    }
  }
  return lines.map((line) => `${line}\n`).join('');
}

function parsePaste(json: string): InputEvent {
  try {
    const text: unknown = JSON.parse(json);
    if (typeof text === 'string') return { key: '<paste>', text };
  } catch {
    // The message below says what is wanted.
  }
  throw new UserError('`<paste>` must be followed by a string in double quotes');
}

/** Throws a `UserError` that names the line of a mistake. */
export function parseMacro(text: string): InputEvent[] {
  return text.split('\n').flatMap((line, index) => {
    try {
      if (line.startsWith(COMMENT)) return [];
      if (line.startsWith(PASTE)) return parsePaste(line.slice(PASTE.length));
      return parseKeys(line).map((key) => (key === '<paste>' ? parsePaste('') : { key }));
    } catch (error) {
      throw error instanceof UserError ? new UserError(`Line ${index + 1}: ${error.message}`) : error;
    }
  });
}
