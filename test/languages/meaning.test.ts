// Everyday keys in files where the usual result would change what the file says.
import t from 'tap';
import { edits } from '../support/sessions';

t.test('RET keeps the blanks of tables and diffs', async (t) => {
  await edits(t, '\ta\t\t▮', 'RET', '\ta\t\t\n▮', { name: 'a.tsv' });
  await edits(t, 'a, ▮', 'RET', 'a, \n▮', { name: 'a.csv' });
  await edits(t, ' a ▮', 'RET', ' a \n▮', { name: 'a.diff' });
});

t.test('a comment that needs a line to itself gets one', async (t) => {
  await edits(t, 'a\n▮b\n', 'M-;', 'a\n# ▮\nb\n', { name: '.gitignore' });
  await edits(t, '  a=▮b', 'M-;', '  # ▮\n  a=b', { name: 'a.properties' });
  await edits(t, '▮# a\n', 'M-;', '# ▮a\n', { name: 'Dockerfile' });
});

t.test('what only looks like a comment is commented out, and comes back', async (t) => {
  await edits(t, '<?php\n▮#[A]\n', 'C-x C-;', '<?php\n// #[A]\n▮', { name: 'a.php' });
  for (const [name, text, commented] of [
    ['a.bat', 'REMOVE a\n', 'REM REMOVE a\n'],
    ['a.sh', '#!/bin/sh\n', '# #!/bin/sh\n'],
    ['a.php', '<?php\necho 1;\n', '// <?php\n// echo 1;\n'],
  ]) {
    await edits(t, `▮${text}`, 'C-x h M-; M->', `${commented}▮`, { name });
    await edits(t, `▮${commented}`, 'C-x h M-; M->', `${text}▮`, { name });
  }
});
