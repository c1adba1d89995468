import { start } from './sessions';

/** Asserts that indenting the whole of `before` gives `after`, and that doing so again changes nothing. */
export async function indents(t, name: string, before: string, after: string) {
  const session = await start(t, { name, text: before });
  await session.keys('C-x h C-M-\\');
  t.equal(session.text, after, `${name}: ${after.split('\n', 1)[0]}`);
  await session.keys('C-x h C-M-\\');
  t.equal(session.text, after, 'and again');
  return session;
}

/** Asserts that a text comes back once its indentation is stripped. */
export function restores(t, name: string, text: string) {
  return indents(t, name, text.replace(/^[ \t]+/gm, ''), text);
}

/** Asserts that typing a text without its indentation, ahead of `closers`, puts each line in its column. */
export async function types(t, name: string, text: string, closers = '') {
  const session = await start(t, { name, text: `▮${closers}` });
  const wrong = [];
  for (const line of text.trimEnd().split('\n')) {
    await session.type(line.trim());
    const { buffer } = session;
    const got = buffer.slice(buffer.lineStart(buffer.point), buffer.point);
    if (line !== '' && got !== line) wrong.push({ want: line, got });
    await session.keys('RET');
  }
  t.strictSame(wrong, [], `${name} as it is typed: ${text.split('\n', 1)[0]}`);
  t.equal(session.text.slice(0, session.point).trimEnd(), text.trimEnd(), 'and afterwards');
}
