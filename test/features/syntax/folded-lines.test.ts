import t from 'tap';
import { edits } from '../../support/sessions';

t.test('killing a folded line takes what is folded into it', async (t) => {
  const text = '▮function a() {\n  b();\n}\nc();\nd();\n';
  for (const [keys, after] of [
    ['C-k', '▮\nc();\nd();\n'],
    ['C-u 2 C-k', '▮d();\n'],
    ['C-S-<backspace>', '▮c();\nd();\n'],
    ['C-k C-k M-> C-y', 'c();\nd();\nfunction a() {\n  b();\n}\n▮'],
  ])
    await edits(t, text, `C-c TAB ${keys}`, after, { name: 'a.js' });
});
