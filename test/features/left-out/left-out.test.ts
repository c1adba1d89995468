import t from 'tap';
import { edits } from '../../support/sessions';

t.test('a prefix that is left out says so, and types nothing', async (t) => {
  for (const keys of [
    'C-x 5 2',
    'C-x t o',
    'C-x a i g',
    'C-x 5 p f',
    'C-x 6 s',
    "C-x 8 ' e",
    'C-x 4 p f',
    'C-x t C-x 2',
  ]) {
    const session = await edits(t, '▮', keys, '▮');
    t.match(session.message, `${keys} is undefined: Quire has no `);
  }
  await edits(t, '▮', 'C-x 5 C-g a', 'a▮');
});
