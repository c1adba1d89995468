import t from 'tap';
import { colours } from '../support/faces';
import { start } from '../support/sessions';

/** For each language: a text, the faces of some of its pieces, its definitions, and a word that folding hides. */
const SAMPLES = [
  [
    'a.cpp',
    'class Box {\n  int size() {\n    return count("a"); // note\n  }\n};\n',
    {
      class: 'keyword',
      Box: 'type',
      size: 'function-name',
      count: 'function-call',
      '"a"': 'string',
      note: 'comment',
    },
    'Box Box.size',
  ],
  [
    'a.java',
    'class Box {\n  /** Doc. */\n  int size() {\n    return count("a");\n  }\n}\n',
    {
      class: 'keyword',
      Box: 'type',
      Doc: 'doc',
      size: 'function-name',
      count: 'function-call',
      '"a"': 'string',
    },
    'Box Box.size',
  ],
  [
    'a.cs',
    'class Box {\n  /// Doc.\n  int Size() {\n    return count("a");\n  }\n}\n',
    {
      class: 'keyword',
      Box: 'type',
      Doc: 'doc',
      Size: 'function-name',
      count: 'function-call',
      '"a"': 'string',
    },
    'Box Box.Size',
  ],
  [
    'a.php',
    '<?php class Box {\n  function size() {\n    return tally("a"); # count\n  }\n} ?>\n<p>x</p>\n',
    {
      class: 'keyword',
      Box: 'type',
      size: 'function-name',
      '"a"': 'string',
      count: 'comment',
      'p>x': 'html-tag',
    },
    'Box Box.size',
  ],
  [
    'a.rb',
    'class Box\n  def size\n    count("a") # note\n  end\nend\n',
    {
      class: 'keyword',
      Box: 'type',
      size: 'function-name',
      count: 'function-call',
      '"a"': 'string',
      note: 'comment',
    },
    'Box Box.size',
  ],
  [
    'a.lua',
    'function size()\n  return count("a") -- note\nend\n',
    { function: 'keyword', size: 'function-name', count: 'function-call', '"a"': 'string', note: 'comment' },
    'size',
  ],
  [
    'a.xml',
    '<shelf>\n  <box id="a">\n    <!-- count -->\n  </box>\n</shelf>\n',
    { shelf: 'html-tag', id: 'html-attribute', '"a"': 'string', count: 'comment' },
    'box a',
  ],
  [
    'a.tf',
    'resource "box" "b" {\n  size = count("a") # note\n}\n',
    { resource: 'keyword', count: 'function-call', '"a"': 'string', note: 'comment' },
    'resource.box.b',
  ],
] as const;

for (const [name, text, faces, definitions] of SAMPLES) {
  t.test(`${name} has colours, definitions and folds`, async (t) => {
    await colours(t, name, text, faces);
    const session = await start(t, { name, text, point: 0 });
    await session.keys('C-c TAB');
    t.notMatch(session.screen().join('\n'), /count/);
    await session.keys('M-g i');
    t.equal(session.editor.minibuffer.active?.matches.map((match) => match.text).join(' '), definitions);
  });
}

t.test('macros, templates and syntax that the grammars reject keep their colours', async (t) => {
  await colours(t, 'a.c', '#define NAME "shelf" // note\n', { '"shelf"': 'string', note: 'comment' });
  await colours(t, 'a.rs', 'fn f() { m!(if a { 1 } else { 2 }); }', { else: 'keyword' });
  await colours(t, 'a.css', '.a { background: url(../a.png) no-repeat; }', { 'no-': 'builtin' });
  await colours(t, 'a.sh', 'h="${h%]*}"\nfor f in *.zsh(N); do :; done # note\n', {
    done: 'keyword',
    note: 'comment',
  });
  await colours(t, 'a.sh', 'cat <<END; echo more\ntext\nEND\n# after\n', {
    text: 'string',
    after: 'comment',
  });
  await colours(t, 'a.yaml', '{{- if .On }}\nname: {{ .Name }}-web\n# note\nport: 80\n{{- end }}\n', {
    if: 'preprocessor',
    '.Name': 'preprocessor',
    note: 'comment',
    port: 'property-name',
  });
  await colours(t, 'a.md', '{{ before }}\n\n```yaml\na: 1\n```\n\n{{ after }}\n', { before: '', after: '' });
});
