import t from 'tap';
import { visiting } from '../support/files';
import { start } from '../support/sessions';

async function reindents(t, name: string, before: string, after: string) {
  const session = await start(t, { name, text: before });
  await session.keys('C-x h C-M-\\');
  t.equal(session.text, after);
  return session;
}

t.test('a here-document may be opened before `then` or `do`', async (t) => {
  const session = await reindents(
    t,
    'a.sh',
    'f() {\nif cat <<END; then\n body\nEND\na\nfi\nwhile cat <<-"X" | grep y; do # b\n\tfi\n\tX\nc\ndone\n}\n',
    'f() {\n  if cat <<END; then\n body\nEND\n    a\n  fi\n  while cat <<-"X" | grep y; do # b\n\tfi\n\tX\n    c\n  done\n}\n',
  );
  const faceOf = async (word: string) => (await session.facesAt(session.text.indexOf(word)))[0];
  t.strictSame(
    [await faceOf('END'), await faceOf('then'), await faceOf('body')],
    ['font-lock-constant-face', 'font-lock-keyword-face', 'font-lock-string-face'],
  );
});

t.test(
  'the script and style of a Vue component start at the margin, and those of a page do not',
  async (t) => {
    await reindents(
      t,
      'a.vue',
      '<template>\n<p>a</p>\n</template>\n<script>\n  if (a) {\nb;\n}\n</script>\n<style>\n  a {\n}\n</style>\n',
      '<template>\n  <p>a</p>\n</template>\n<script>\nif (a) {\n  b;\n}\n</script>\n<style>\na {\n}\n</style>\n',
    );
    await reindents(t, 'a.vue', '<script setup>\n  a;\n</script>\n', '<script setup>\na;\n</script>\n');
    await reindents(t, 'a.svelte', '<script>\na;\n</script>\n', '<script>\n  a;\n</script>\n');
  },
);

t.test('a file in an unknown language keeps its indentation, and a message says so', async (t) => {
  const { session } = await visiting(t, { 'a.zork': 'a\n  b\n' });
  await session.keys('C-x h C-M-\\');
  t.equal(session.text, 'a\n  b\n');
  t.match(session.message, /no rules for indentation.*C-x TAB shifts/);
});
