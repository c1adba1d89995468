import t from 'tap';
import { start } from '../support/sessions';

t.test('PHP is indented, and the text of a heredoc is left alone', async (t) => {
  const session = await start(t, {
    name: 'a.php',
    text: '<?php\nif ($a) {\n$b = <<<END\n {\nEND;\nc();\n}\n',
  });
  await session.keys('C-x h C-M-\\');
  t.equal(session.text, '<?php\nif ($a) {\n    $b = <<<END\n {\nEND;\n    c();\n}\n');
});
