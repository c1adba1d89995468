import t from 'tap';
import { colours } from '../support/faces';
import { start } from '../support/sessions';

const BUILTIN = 'typescript-type-builtin';

t.test('templates are strings but for their substitutions', async (t) => {
  for (const name of ['a.js', 'a.ts', 'a.tsx']) {
    await colours(t, name, 'let s = `n=${k + 1} ${ok ? `y` : "n"} z\\n`; let q', {
      'n=': 'string',
      'k +': '',
      '1}': 'number',
      ok: '',
      'y`': 'string',
      '"n"': 'string',
      ' z': 'string',
      '\\n': 'escape',
      '; ▮let': 'keyword',
    });
    await colours(t, name, 'function* ids() { yield 1; yield* more(); }', {
      ids: 'function-name',
      'yield 1': 'keyword',
      'yield*': 'keyword',
      more: 'function-call',
    });
  }
});

t.test('parameters are variables in every form', async (t) => {
  const list = 'p1, p2 = 1, { p3, k: p4, p5 = 2, j: p6 = 3, ...p7 }, [p8, [p9]], ...q0';
  const wanted = Object.fromEntries(list.match(/[pq]\d/g).map((name) => [name, 'variable-name']));
  const forms = [
    'function f(@) {}',
    'x = (@) => 1',
    'class A { m(@) {} }',
    'class A { constructor(@) {} }',
    'x = { m(@) {} }',
  ];
  const signatures = [
    'interface I { m(@): void }',
    'type F = (@) => void',
    'declare function f(@): void',
    'type C = new (@) => X',
  ];
  for (const form of forms) await colours(t, 'a.js', form.replace('@', list), wanted);
  for (const form of [...forms, ...signatures]) await colours(t, 'a.ts', form.replace('@', list), wanted);
  await colours(t, 'a.ts', 'class A { constructor(private readonly id?: Id, cb = q => q) {} }', {
    id: 'variable-name',
    Id: 'type',
    'q =>': 'variable-name',
    private: 'keyword',
  });
});

t.test('types have their faces wherever they stand', async (t) => {
  await colours(t, 'a.ts', 'type Job = import("./q").Task & { run(): void };', {
    Job: 'type',
    import: 'keyword',
    Task: 'type',
    run: 'function-name',
    void: BUILTIN,
  });
  await colours(
    t,
    'a.ts',
    'let v: Map<string, A.B | null>[] = f<C>(undefined as D, true) satisfies E, w: bigint = void null;',
    {
      Map: 'type',
      '<s': '',
      string: BUILTIN,
      'A.': 'type',
      'B |': 'type',
      '|': '',
      '>[': '',
      'null>': BUILTIN,
      'C>': 'type',
      undefined: 'constant',
      true: 'constant',
      'D,': 'type',
      'E,': 'type',
      bigint: BUILTIN,
      void: 'keyword',
      'null;': 'constant',
    },
  );
  await colours(
    t,
    'a.ts',
    'import type { A } from "a"; import { type B, c } from "b"; class D extends E implements F {} enum G { H }',
    {
      'A }': 'type',
      'B,': 'type',
      'c }': '',
      D: 'type',
      'E ': 'type',
      F: 'type',
      G: 'type',
      H: 'constant',
    },
  );
  const session = await start(t, { name: 'a.ts', text: 'let a: string' });
  t.strictSame(await session.facesAt(8), [`${BUILTIN}-face`, 'font-lock-builtin-face']);
});

t.test('valid code that the grammars reject', async (t) => {
  for (const name of ['a.tsx', 'a.jsx']) {
    await colours(t, name, 'const l = <a href="/s?a=1&b=2">R&D</a>; let z = 0;', {
      href: 'typescript-jsx-attribute',
      '"/s': 'string',
      'b=2': 'string',
      '2"': 'string',
      'D<': '',
      let: 'keyword',
    });
    await colours(t, name, 'x = <P>Terms & more, R&D &amp; co\n  & so on</P>; let z = a & 1;', {
      'P>': 'type',
      more: '',
      '&amp;': 'constant',
      let: 'keyword',
      '1;': 'number',
    });
  }
  await colours(t, 'a.ts', 'interface Box<in out T, out U, in V> { a: T }', {
    'in out': 'keyword',
    'T,': 'type',
    'out U': 'keyword',
    'U,': 'type',
    'V>': 'type',
    'a:': 'property-name',
  });
  await colours(t, 'a.tsx', 'type A = import("./q").Task<X>[]; let b;', {
    import: 'keyword',
    '"./q': 'string',
    Task: 'type',
    'X>': 'type',
    let: 'keyword',
  });
});

t.test('HTML embeds by type and lang', async (t) => {
  await colours(t, 'a.html', '<script type="module">import "./m.js";</script>', {
    import: 'keyword',
    '"./m': 'string',
    script: 'html-tag',
    type: 'html-attribute',
    '</▮script': 'html-tag',
  });
  await colours(t, 'a.html', `<script type="text/template"><li>it's</li></script><p>`, {
    "'s": '',
    'li>': '',
    'p>': 'html-tag',
  });
  await colours(
    t,
    'a.HTML',
    '<script LANG=ts>let a: number</script><script type="application/ld+json">{"k":1}</script><style>p { top: 0 }</style>',
    {
      number: BUILTIN,
      '"k"': 'property-name',
      'p {': 'css-selector',
      top: 'css-property',
    },
  );
  await colours(t, 'a.html', '<script>f(`a /* </script><script>let b</script>', { let: 'keyword' });
  await colours(t, 'a.html', '<div><script>\nlet a', { let: 'keyword' });
});

t.test('rules nest', async (t) => {
  await colours(
    t,
    'a.md',
    '# Top *it*\n\n> ```html\n> <script>x = css`a { top: ${n}px }`;\n> let y</script>\n> ```\n\n**b** `c` [l](u)\n\n```zz\nlet\n```',
    {
      Top: 'markdown-header',
      'it*': 'markdown-italic',
      script: 'html-tag',
      'top:': 'css-property',
      'n}': '',
      'let y': 'keyword',
      '> let': 'markdown-markup',
      'b**': 'markdown-bold',
      'c` ': 'markdown-code',
      'l]': 'markdown-link',
      'u)': 'markdown-url',
      'let\n': 'markdown-code',
    },
  );
  await colours(t, 'a.js', 'html`<a @click=${go} id="i">`', {
    'go}': '',
    'id=': 'html-attribute',
    '"i"': 'string',
  });
  await colours(t, 'a.md', '```js\nlet a;\n```', { let: 'keyword', ';\n▮`': 'markdown-code' });
  await colours(t, 'a.md', '---\nkey: 1\n---\n```py\ndef f(): pass', {
    key: 'property-name',
    def: 'keyword',
  });
  await colours(t, 'a.ts', 'html`<b class="${c}">${xs.map((x) => html`<i>${x}</i>`)}</b>`; other`<u>`', {
    'b class': 'html-tag',
    'c}': '',
    map: 'function-call',
    'i>': 'html-tag',
    'u>': 'string',
  });
});

t.test('the other languages', async (t) => {
  const [K, F, V, S, C] = ['keyword', 'function-name', 'variable-name', 'string', 'comment'];
  await colours(
    t,
    'a.css',
    '@media print { .a:hover { --x: #fff; top: calc(1px) !important; content: "s" } } /* c */',
    {
      '@media': K,
      '.a': 'css-selector',
      '--x': V,
      '#fff': 'constant',
      calc: 'function-call',
      '1px': 'number',
      '!imp': K,
      '"s"': S,
      '/*': C,
    },
  );
  await colours(t, 'a.json', '{"k": ["s", 1, null]} // c', {
    '"k"': 'property-name',
    '"s"': S,
    1: 'number',
    null: 'constant',
    '//': C,
  });
  await colours(t, 'a.py', '@deco\ndef go(a, b: int = 1, *c):\n  """Doc."""\n  return f"x{len(a)}" # c', {
    deco: 'preprocessor',
    def: K,
    go: F,
    'a,': V,
    'b:': V,
    int: 'type',
    'c)': V,
    Doc: 'doc',
    'x{': S,
    len: 'builtin',
    '# c': C,
  });
  await colours(t, 'a.sh', 'go() { if [ -f x ]; then echo "a $b"; ls; fi; } # c', {
    go: F,
    if: K,
    echo: 'builtin',
    'a $': S,
    $b: V,
    ls: 'function-call',
    '# c': C,
  });
  await colours(t, 'a.yml', 'k: &x [s, 1, true] # c', {
    k: 'property-name',
    '&x': V,
    's,': S,
    1: 'number',
    true: 'constant',
    '# c': C,
  });
  await colours(t, 'a.toml', '[pkg]\nv = "s" # c\nn = 1', {
    pkg: 'type',
    'v =': 'property-name',
    '"s"': S,
    '# c': C,
    1: 'number',
  });
  await colours(t, 'a.c', '#include <a.h>\nstatic char *go(int n) { return f(NULL); } // c', {
    '#inc': 'preprocessor',
    '<a.h': S,
    static: K,
    char: 'type',
    go: F,
    'n)': V,
    'f(': 'function-call',
    NULL: 'constant',
    '//': C,
  });
  await colours(t, 'a.go', 'package m\nfunc Go(n int) { x := len("s") } // c', {
    func: K,
    Go: F,
    'n int': V,
    int: 'type',
    'x :': V,
    len: 'builtin',
    '"s"': S,
    '//': C,
  });
  await colours(t, 'a.rs', '/// d\npub fn go(n: u8) -> Option<u8> { println!("s"); Some(n) } // c', {
    '///': 'doc',
    pub: K,
    go: F,
    'n:': V,
    u8: 'type',
    println: 'preprocessor',
    '"s"': S,
    Some: 'type',
    '// c': C,
  });
});

t.test('what is never closed goes on', async (t) => {
  await colours(t, 'a.ts', 'a = "/*"; /* b\nlet c = 1;\n', { '; ': '', '/* b': 'comment', let: 'comment' });
  await colours(t, 'a.ts', 'a = "/*"; // /*\nlet c = ;\n', { let: 'keyword' });
  await colours(t, 'a.js', 'a = `b\nlet c = 1;\n', { 'b\n': 'string', let: 'string' });
  await colours(t, 'a.js', 'a = `b ${c.} d`;\nlet e = 1;\n', { let: 'keyword' });
  await colours(t, 'a.js', 'a = "b if c\nreturn 1;\n', { 'if c': 'string', '1;': 'number' });
  await colours(t, 'a.py', 'a = """b\ndef c(): pass\n', { def: 'string' });
  await colours(t, 'a.c', 'int a; /* b\nint c;\n', { 'int a': 'type', 'int c': 'comment' });
  await colours(t, 'a.css', 'a { top: 0 } /* b\nc { left: 0 }\n', { left: 'comment' });
  await colours(t, 'a.html', '<a> <!-- b\n<c>\n', { 'c>': 'comment' });
});

t.test('a mode is chosen by name, by extension in any case, or by its #! line', async (t) => {
  const cases = [
    ['A.TSX', '', 'tsx-mode'],
    ['a.d.mts', '', 'typescript-mode'],
    ['Cargo.lock', '', 'toml-mode'],
    ['.bashrc', '', 'sh-mode'],
    ['run', '#!/usr/bin/env -S python3.11 -u\n', 'python-mode'],
    ['run', '#!/bin/sh\n', 'sh-mode'],
    ['run', '#!/usr/bin/env node\n', 'javascript-mode'],
  ];
  for (const [name, text, mode] of cases) t.equal((await start(t, { name, text })).buffer.mode.name, mode);
});

t.test('the mode line drops an embedded language when an edit ends it and changes no colour', async (t) => {
  const session = await start(t, { name: 'a.html', text: '<script>a▮b</script>' });
  t.match(session.screen().at(-2), '[JavaScript]');
  session.buffer.delete(10, session.buffer.length);
  session.buffer.delete(0, 8);
  await session.settle();
  t.notMatch(session.screen().at(-2), '[JavaScript]');
});
