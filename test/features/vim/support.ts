import type { SessionOptions } from '../../../src/app/session';
import { marked, start } from '../../support/sessions';

/** Keys as Vim's manual writes them, such as `ciwa b<ESC>`, in Quire's notation. */
export function vimKeys(typed: string) {
  const keys = typed.match(/<(?:C-.|[A-Z]{3}|S-TAB|left|right|up|down|home)>|./gu);
  return keys.map((key) => (key === ' ' ? 'SPC' : key.replace(/^<([A-Z].+)>$/, '$1'))).join(' ');
}

export const screenOf = (session) => session.screen().join('\n');

/** A session under Vim's keys, with `press` to type them. */
export async function startVim(t, options: SessionOptions = {}) {
  const named = options.files ? {} : { name: 'test.txt' };
  const session = await start(t, { ...named, keymap: 'vim', ...options });
  return Object.assign(session, { press: (typed: string) => session.keys(vimKeys(typed)) });
}

/** Asserts of each row that its keys turn one marked text into another. */
export async function table(
  t,
  rows: [before: string, typed: string, after: string][],
  options: SessionOptions = {},
) {
  for (const [text, typed, after] of rows) {
    const session = await startVim(t, { ...options, text });
    await session.press(typed);
    t.equal(marked(session), after, `${JSON.stringify(text)} ${typed}`);
  }
}
