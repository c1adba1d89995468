import t from 'tap';
import { indents, restores, types } from '../support/indentation';
import { edits, start } from '../support/sessions';

const SAMPLES = {
  'a.c': `#include <stdio.h>
struct point {
    int x;
};
int main(int count,
         char **words)
{
#ifdef LOUD
    puts("hi");
#endif
    if (count)
        return 1;
    else {
        count++;
    }
    switch (count) {
    case 1:
        break;
    }
done:
    return 0;
}`,
  'a.go': `import (
\t"fmt"
)
func main() {
\tswitch a {
\tcase 1:
\t\tfmt.Println(
\t\t\t"one",
\t\t)
\tdefault:
\t\tif a &&
\t\t\tb {
\t\t\tstop()
\t\t}
\t}
}`,
  'a.rs': `impl<T> Show for Item<T>
where
    T: Clone,
{
    fn show(&self) -> String {
        let all = self
            .parts()
            .count();
        match all {
            0 => {
                none()
            }
            _ => many(
                all,
            ),
        }
    }
}`,
  'a.sh': `greet() {
  if [ -n "$1" ]; then
    echo hi |
      cat
  elif true; then
    for a in b; do
      echo "$a" \\
        more
    done
  else
    case $1 in
      a)
        one
        ;;
      *) two ;;
    esac
  fi
}`,
  'a.toml': '[a]\nb = [\n  [\n    1,\n  ],\n]\nc = 2',
};

t.test('regions and typing', async (t) => {
  for (const [name, text] of Object.entries(SAMPLES)) {
    await restores(t, name, text);
    await types(t, name, text);
  }
});

t.test('strings and here-documents keep their bytes', async (t) => {
  const heredoc = 'cat <<END\n   $a\n${b}\n c\nEND';
  await indents(
    t,
    'a.sh',
    `{\n${heredoc}\necho "a\n b" c\\\nd\n}`,
    `{\n  ${heredoc}\n  echo "a\n b" c\\\nd\n}`,
  );
  await indents(t, 'a.go', 'func f() {\ng(`\n a\n`)\n}', 'func f() {\n\tg(`\n a\n`)\n}');
  await indents(t, 'a.rs', 'fn f() {\ng("\n a\n");\n}', 'fn f() {\n    g("\n a\n");\n}');
  await indents(t, 'a.toml', 'a = [\n"""\n b\n""",\n]', 'a = [\n  """\n b\n""",\n]');
  await indents(t, 'a.c', '#define A \\\n      b\n int c;', '#define A \\\n      b\nint c;');
});

t.test('cases stay where the file puts them', async (t) => {
  const c =
    'void f() {\n    switch (a) {\n        case 1:\n            b();\n        case 2:\n            c();\n    }\n}';
  await indents(t, 'a.c', c, c);
  const bash = 'case $a in\nb)\n  c\n  ;;\nd)\n  e\n  ;;\nesac';
  await indents(t, 'a.sh', bash, bash);
});

t.test('reindenting never changes what Python or YAML means', async (t) => {
  const texts = {
    'a.py':
      'class A:\n   """B\n\n   """\n   def f(self):\n        if a:\n         b = """\n  c:\n"""\n         for d in e:\n           pass\n        else:\n          g = 1 + \\\n 2\n   # h:\n        i()\nj()\n',
    'a.yaml':
      'a:\n    b:\n     - c: |\n         d:\n           e\n       f: [1,\n        2]\n     -\n        g\nh:\n- i\n',
  };
  for (const [name, text] of Object.entries(texts)) {
    const session = await indents(t, name, text, text);
    await session.keys(`C-g M-< ${'TAB TAB C-n '.repeat(text.split('\n').length - 2)}`);
    t.equal(session.text, text, 'nor does TAB on each line');
  }
  await indents(
    t,
    'a.py',
    'if a:\n    b = [\n1,\n]\n    f(c,\nd)',
    'if a:\n    b = [\n        1,\n    ]\n    f(c,\n      d)',
  );
  await edits(t, 'if a:\n    if b:\n        c\n    ▮d', 'RET', 'if a:\n    if b:\n        c\n\n    ▮d', {
    name: 'a.py',
  });
  await edits(t, 'a:\n  b:\n    c: 1\n▮  d: 2', 'RET', 'a:\n  b:\n    c: 1\n\n  ▮d: 2', { name: 'a.yaml' });
});

t.test('Python', async (t) => {
  await types(
    t,
    'a.py',
    `def f(
    a,
):  # Why:
    """Does it:

    slowly.
    """
    try:
        if a:
            b = {
                "c":
                1,
            }
        elif g(a,
               b):
            raise E
        else:
            b = ":"
    except E:
        pass
    return 1
h = 1 + \\
    2
i = 3`,
  );
  const name = { name: 'a.py' };
  await edits(t, 'def f():\nreturn▮', 'TAB', 'def f():\n    return▮', name);
  await edits(t, 'if a:▮ b', 'RET', 'if a:\n    ▮b', name);
  const nested = 'if a:\n    if b:\n        c\n';
  await edits(t, `${nested}▮`, 'TAB', `${nested}        ▮`, name);
  await edits(t, `${nested}▮`, 'TAB TAB', `${nested}    ▮`, name);
  await edits(t, `${nested}▮`, 'TAB TAB TAB TAB', `${nested}        ▮`, name);
  await edits(t, `${nested}    ▮`, 'RET', `${nested}\n    ▮`, name);
});

t.test('tabs are not mixed into Python or YAML', async (t) => {
  for (const [name, text, blanks] of [
    ['a.py', 'if a:\n    if b:▮', 8],
    ['a.yaml', 'a:▮', 4],
  ] as const) {
    const session = await start(t, { name, text });
    session.buffer.set('indent-tabs-mode', true);
    session.buffer.set('tab-width', 4);
    await session.keys('RET');
    t.equal(session.text.split('\n').at(-1), ' '.repeat(blanks));
  }
});

t.test('RET in YAML', async (t) => {
  for (const [text, column] of Object.entries({
    'a:': 2,
    'a: 1': 0,
    'a: &b # c': 2,
    'a:\n  - b': 2,
    'a:\n  - b: 1': 4,
    'a:\n  - b:': 6,
    'a:\n  -': 4,
    'a: |': 2,
    'a: |\n  b:': 2,
    'a: "b:"': 0,
    'a: [': 2,
    '# a:': 0,
  }))
    await edits(t, `${text}▮`, 'RET', `${text}\n${' '.repeat(column)}▮`, { name: 'a.yaml' });
});

t.test('Markdown', async (t) => {
  const name = { name: 'a.md' };
  await edits(t, '- a\n  - b▮', 'RET', '- a\n  - b\n  - ▮', name);
  await edits(t, 'a  ▮', 'RET', 'a  \n▮', name);
  await edits(t, '1. a\n- b▮', 'TAB', '1. a\n   - b▮', name);
  await edits(t, '1. a\n- b▮', 'TAB TAB', '1. a\n- b▮', name);
  await edits(t, '```js\nif (a) {▮\n```\n', 'RET', '```js\nif (a) {\n  ▮\n```\n', name);
  await edits(t, '- a\n  ```py\n  if a:▮\n  ```\n', 'RET b', '- a\n  ```py\n  if a:\n    b▮\n  ```\n', name);
  await indents(
    t,
    'a.md',
    '- a\n   - b\n\n      code\n\n  ```js\n  f(\n  a)\n  ```\n',
    '- a\n   - b\n\n      code\n\n  ```js\n  f(\n    a)\n  ```\n',
  );
});

t.test('a recipe of a makefile is indented with a tab', async (t) => {
  await edits(t, 'all:▮', 'RET TAB a RET b', 'all:\n\ta\n\tb▮', { name: 'Makefile' });
});
