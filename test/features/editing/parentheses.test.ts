import t from 'tap';
import { edits } from '../../support/sessions';

t.test('parentheses in pairs', async (t) => {
  await edits(t, 'a▮b', 'M-(', 'a (▮) b');
  await edits(t, 'f▮', 'M-(', 'f(▮)', { name: 'a.js' });
  await edits(t, '▮a [b c] d', 'M-2 M-(', '(▮a [b c]) d');
  await edits(t, '▮a b', 'C-x h M-(', '(▮a b)');
  await edits(t, '(a▮ b)', 'M-)', '(a b)\n▮');
  await edits(t, 'a (b c)▮', 'C-M-<backspace>', 'a ▮');
});
