import fc from 'fast-check';
import t from 'tap';
import { indents, restores, types } from '../support/indentation';
import { start } from '../support/sessions';

const SAMPLES = {
  'a.cpp': `namespace shelf {
template <typename T>
class Box : public Base {
public:
    Box(int n)
        : size(n),
          open(false)
    {
        for (auto &item : items)
            std::cout << item
                      << "x";
    }
};
}`,
  'a.java': `class Box {
    @Override
    int size(List<String> items) {
        switch (kind) {
            case 1:
                return 1;
        }
        return items.stream()
                .map(item -> {
                    return item;
                })
                .count();
    }
}`,
  'a.cs': `namespace Shelf
{
    [Serializable]
    class Box
    {
        public int Size { get; set; }
        void Fill()
        {
            var box = new Box
            {
                Size = 1,
            };
            if (box.Size > 0)
                return;
        }
    }
}`,
  'a.php': `<?php
function size(array $items): int
{
    if ($items) {
        $box
            ->open()
        ;
    }
    foreach ($items as $item):
        echo $item;
    endforeach;
    return 1;
}`,
  'a.rb': `class Box
  def size(items)
    items.each do |item|
      next if item.nil?
      case item
      when 1
        one
      else
        many
      end
    end
  rescue Error
    0
  end
end`,
  'a.lua': `local function size(items)
  for _, item in ipairs(items) do
    if item then
      return {
        1,
      }
    else
      stop()
    end
  end
end`,
  'a.xml': `<shelf>
  <box id="a"
       size="1">
    <lid/>
  </box>
</shelf>`,
  'a.tf': `resource "box" "a" {
  tags = {
    size = [
      1,
    ]
  }
}`,
};

for (const [name, text] of Object.entries(SAMPLES)) {
  t.test(`${name} is restored, and indented as it is typed`, async (t) => {
    await restores(t, name, `${text}\n`);
    await types(t, name, text);
  });
}

t.test('reindenting broken code changes only the blanks that start its lines', async (t) => {
  const bare = (text: string) => text.replace(/^[ \t]+/gm, '');
  const cut = fc.tuple(fc.constantFrom(...Object.entries(SAMPLES)), fc.nat(400), fc.nat(20));
  for (const [[name, whole], at, length] of fc.sample(cut, { seed: 7, numRuns: 32 })) {
    const from = at % whole.length;
    const text = whole.slice(0, from) + whole.slice(from + length);
    const session = await start(t, { name, text });
    await session.keys('C-x h C-M-\\');
    t.equal(bare(session.text), bare(text), `${name} without ${length} characters at ${from}`);
  }
});

/** Texts that reindenting must leave as they are. */
const KEPT = {
  'blanks that are content': [
    ['a.cpp', 'void f()\n{\n    auto s = R"x(\n  a {\n)"\n      b)x";\n    g();\n}\n'],
    ['a.c', '#define TWICE(a) \\\n  do { \\\n         a; a; \\\n} while (0)\nint n;\n'],
    ['a.java', 'class A {\n    String s = """\n  a {\n          b\n      """;\n    int n;\n}\n'],
    ['a.cs', 'class A\n{\n    string s = @"\n  a ""{\n";\n    string r = """\n      b\n      """;\n}\n'],
    ['a.php', '<ul>\n      <li>\n<?php\nif ($a) {\n    echo <<<END\n  a {\n END;\n}\n?>\n   </li>\n'],
    ['a.rb', 'def f\n  puts <<~END\n        a\n   b\n  END\nend\n=begin\n   c\n=end\n__END__\n   d\n'],
    ['a.lua', 'do\n  s = [==[\n     a ]]\nb]==]\nend\n'],
    [
      'a.xml',
      '<a>\n  <b>one\n       two\n</b>\n  <c><![CDATA[\n      x[1]]]></c>\n  <d xml:space="preserve">\n<e/>\n</d>\n</a>\n',
    ],
    ['a.tf', 'a {\n  b = <<END\n      c {\nEND\n}\n'],
    ['a.sh', 'f() {\n  cat <<END\n    END\n      a\nENDING\n b\nEND\n}\n'],
    ['a.sh', 'f() {\n  cat <<A <<B\n   a\nA\n     b\nB\n}\n'],
  ],
  'code that the grammars misread': [
    [
      'a.c',
      'void f(void)\n{\n#ifdef A\n    if (a) {\n#else\n    if (b) {\n#endif\n        g();\n    }\n}\n\nint n;\n',
    ],
    ['a.c', 'GETTER(a)\nGETTER(b)\n\nint f(void)\n{\n    return 1;\n}\n'],
    ['a.rb', 'def f\n  if a\n      b(\n  c\nend\n'],
    ['a.go', 'func f() {\n\tif a {\n\t\tb(]\n\t\t\tc\n}\n'],
  ],
  'columns that are a matter of taste': [
    ['a.go', 'func f() {\n\tswitch a {\n\tcase 1:\n\t\t// one\n\t// two\n\tcase 2:\n\t}\n}\n'],
    ['a.java', 'class A {\n    int n = a\n        .b()\n        .c();\n}\n'],
  ],
};

for (const [kind, texts] of Object.entries(KEPT)) {
  t.test(`reindenting keeps ${kind}`, async (t) => {
    for (const [name, text] of texts) await indents(t, name, text, text);
  });
}

t.test('Rust: attributes, let with else, and macros', async (t) => {
  await restores(
    t,
    'a.rs',
    `fn f() {
    let Some(a) = b()
    else {
        return;
    };
    match a {
        #[cfg(unix)]
        A => stop(),
    }
    assert_eq!(
        shelf
            .books()
            .count(),
        3
    );
}
`,
  );
});

t.test('C: the members of a compound literal are level', async (t) => {
  await restores(
    t,
    'a.c',
    'void f(void)\n{\n    g((Point) {\n        .x = 1,\n        .y = 2,\n    });\n}\n',
  );
});

t.test('CSS: the arguments in a long selector, and HTML: a bare ampersand', async (t) => {
  await restores(t, 'a.css', 'a.b:not(\n    .c,\n    .d\n  ) {\n  color: red;\n}\n');
  await restores(t, 'a.html', '<p>\n  <b>a</b> &\n  <a\n    ><i></i\n  ></a>\n</p>\n');
});

t.test('Python: a new argument before the closer lines up with the first', async (t) => {
  const session = await start(t, { name: 'a.py', text: 'a = f(1,▮)\n' });
  await session.keys('RET x');
  t.equal(session.text, 'a = f(1,\n      x)\n');
});

t.test('Ruby follows the way that a class sets off its private methods', async (t) => {
  const indented =
    'class A\n  def a\n  end\n\n  private\n    # Why.\n    def b\n      c\n    end\n\n    def d\n    end\nend\n';
  await indents(t, 'a.rb', indented, indented);
  await indents(t, 'a.rb', indented.replace('    def d\n    end', 'def d\nend'), indented);
  const mixed = indented.replace('    def d\n    end', '  def d\n  end');
  await indents(t, 'a.rb', mixed, mixed);
  const outdented = 'class A\n  def a\n  end\n\nprivate\n\n  def b\n  end\nend\n';
  await indents(t, 'a.rb', outdented, outdented);
  await restores(t, 'a.rb', outdented.replace('private', '  private'));
  const session = await start(t, { name: 'a.rb', text: indented.replace(/end\nend\n$/, 'end▮\nend\n') });
  await session.keys('RET x');
  t.match(session.text, /\n {4}end\n {4}x\nend\n$/, 'and so does a new line');
});
