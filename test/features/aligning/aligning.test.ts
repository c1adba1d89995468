import t from 'tap';
import { start } from '../../support/sessions';

for (const [text, keys, wanted] of [
  ['a = 1\nlong   = 2\nnone\n日本= 3\n', 'C-c a = RET', 'a    = 1\nlong = 2\nnone\n日本 = 3\n'],
  ['a = b = c\nxx = yyy = z\n', 'C-c a = RET', 'a  = b = c\nxx = yyy = z\n'],
  ['a = b = c\nxx = yyy = z\n', 'C-u C-c a = RET', 'a  = b   = c\nxx = yyy = z\n'],
  ['  a bb c \n  aaa b c\n', 'C-u C-c a SPC + RET', '  a   bb c \n  aaa b  c\n'],
  ['a\n', 'C-c a = RET', 'a\n'],
])
  t.test(`${JSON.stringify(text)} ${keys}`, async (t) => {
    const session = await start(t, { name: 'a.txt', text });
    await session.keys(`C-x h ${keys}`);
    t.equal(session.text, wanted);
    await session.keys('C-/');
    t.equal(session.text, text);
  });
