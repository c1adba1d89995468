import t from 'tap';
import { start } from '../support/sessions';
import { COMMON_FILES } from './common-files';

const FACES = { '«': /comment|doc/, '‹': /string/, '⟨': /keyword|preprocessor|builtin|type/ };
const unmarked = (text) => text.replace(/[«»‹›⟨⟩]/g, '');

t.test('common files get their mode, their colours and their comments', async (t) => {
  for (const [name, mode, marker, marked] of COMMON_FILES) {
    const text = unmarked(marked);
    const session = await start(t, { name, text });
    const faults = session.buffer.mode.name === `${mode}-mode` ? [] : [session.buffer.mode.name];
    for (const { 1: kind, 2: piece, index } of marked.matchAll(/([«‹⟨])(.*?)[»›⟩]/g)) {
      const faces = String(
        await session.facesAt(unmarked(marked.slice(0, index)).length + (piece.length >> 1)),
      );
      if (!FACES[kind].test(faces)) faults.push(`${piece} has [${faces}]`);
    }
    await session.facesAt(0);
    if (session.buffer.providers.highlighter.spans(0, text.length).length === 0) faults.push('no colours');
    if (marker) {
      await session.keys('M-> x C-x C-;');
      if (!session.text.slice(text.length).startsWith(`${marker} x`))
        faults.push(session.text.slice(text.length));
      await session.keys('M-> C-x C-;');
      if (session.text !== `${text}x`) faults.push('the comment stays');
    }
    t.strictSame(faults, [], name);
    await session.close();
  }
});
