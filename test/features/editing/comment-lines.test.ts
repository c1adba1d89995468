import t from 'tap';
import { editCases } from '../../support/editing';

editCases(
  t,
  'M-j goes on with a comment',
  [
    ['// one▮\n', 'M-j x', '// one\n// x▮\n'],
    ['{\n  /// one▮ two\n}', 'M-j', '{\n  /// one\n  /// ▮two\n}'],
    ['a; // one▮', 'M-j', 'a; // one\n   // ▮'],
    ['{\n\ta; // one▮\n}', 'M-j', '{\n\ta; // one\n\t   // ▮\n}'],
    ['/* one▮ two */', 'M-j', '/* one\n * ▮two */'],
    ['// one▮\n', 'M-j C-/', '// one▮\n'],
  ],
  { name: 'a.ts' },
);

editCases(
  t,
  'outside a comment M-j is RET',
  [
    ['if (a) {▮\n}', 'M-j', 'if (a) {\n  ▮\n}'],
    ['a = "http://b";▮', 'M-j', 'a = "http://b";\n▮'],
    ['a = `\n// b▮`;', 'M-j', 'a = `\n// b\n▮`;'],
    ['/* a */▮', 'M-j', '/* a */\n▮'],
    ['▮// a', 'M-j', '\n▮// a'],
  ],
  { name: 'a.ts' },
);

editCases(t, 'M-j in Python', [['if a:\n    # one▮\n    b', 'M-j', 'if a:\n    # one\n    # ▮\n    b']], {
  name: 'a.py',
});
editCases(t, 'M-j in Rust', [['//! one▮\n', 'M-j', '//! one\n//! ▮\n']], { name: 'a.rs' });
editCases(
  t,
  'M-j with no parser',
  [
    ['-- one▮\n', 'M-j', '-- one\n-- ▮\n'],
    ["select ' -- ';▮", 'M-j', "select ' -- ';\n▮"],
  ],
  { name: 'a.sql' },
);

for (const name of ['a.ts', 'a.c', 'A.java', 'a.rs', 'a.css', 'a.kt'])
  editCases(
    t,
    `under the standard keymap RET goes on with a block comment in ${name}`,
    [
      ['/**▮', 'RET x RET /', '/**\n * x\n */▮'],
      ['/**▮ */\n', 'RET', '/**\n * ▮\n */\n'],
      ['/*\n *   one▮\n */\n', 'RET', '/*\n *   one\n *   ▮\n */\n'],
      ['/*\n * one\n */▮\n', 'RET', '/*\n * one\n */\n▮\n'],
      ['/*\n * one ▮\n */\n', '/', '/*\n * one /▮\n */\n'],
    ],
    { name, keymap: 'standard' },
  );

editCases(
  t,
  'RET adds no star elsewhere',
  [
    ['// one▮', 'RET', '// one\n▮'],
    ['a = "src/*";▮', 'RET', 'a = "src/*";\n▮'],
    ['a = `\n/* b▮`;', 'RET', 'a = `\n/* b\n▮`;'],
  ],
  { name: 'a.ts', keymap: 'standard' },
);
editCases(t, 'nor under the emacs keymap', [['/*\n * a▮\n */', 'RET', '/*\n * a\n ▮\n */']], {
  name: 'a.ts',
});
