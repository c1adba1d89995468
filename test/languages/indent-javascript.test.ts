import t from 'tap';
import { indents, restores, types } from '../support/indentation';
import { edits } from '../support/sessions';

const TYPESCRIPT = [
  'interface Pt {\n  x: number\n  y: number\n}',
  'switch (k) {\n  case 1:\n    go();\n  case 2: {\n    break;\n  }\n  default:\n    stop();\n}',
  '/**\n * Adds.\n */\nlet a;',
  `import {
  a,
  b,
} from "c";
export class Box<T>
  extends Base<T>
  implements Sized
{
  @observable
  size = 0;
  constructor(
    private readonly item: T,
    options: {
      deep: boolean;
    },
  ) {
    super();
  }
}`,
  `function pick(a) {
  if (
    a.ready &&
    a.size > 0
  ) {
    return a.items
      .filter((item) => {
        return item.ok;
      })
      .map(String);
  } else if (a.late)
    wait();
  else
    quit();
  do {
    step();
  } while (more());
  try {
    run(
      first &&
        second,
      third,
    );
  } catch {
    // Nothing to do.
  }
}`,
  `const kind = small
  ? {
      size: 1,
    }
  : large
    ? make(
        2,
      )
    : null;
const total =
  price * count +
  tax;`,
  `type Shape =
  | {
      round: true;
    }
  | Square;
type Item<T> = T extends string
  ? Text
  : Map<
      string,
      T
    >;
enum Side {
  Left,
}`,
];

const TSX = `function List({ items }) {
  return (
    <ul
      className="list"
      onClick={() => {
        pick();
      }}
    >
      {items.map((item) => (
        <Item
          key={item}
        />
      ))}
      {empty ? (
        <p>
          Nothing here, and
          nothing there.
        </p>
      ) : null}
      <>
        <br />
      </>
    </ul>
  );
}`;

t.test('regions and typing', async (t) => {
  for (const text of TYPESCRIPT) {
    await restores(t, 'a.ts', text);
    await types(t, 'a.ts', text);
  }
  for (const name of ['a.tsx', 'a.jsx']) {
    await restores(t, name, TSX);
    await types(t, name, TSX);
  }
  await types(t, 'a.ts', TYPESCRIPT[4], '\n\nfunction next() {\n  return 1;\n}\n');
});

t.test('layouts that depend on later lines', async (t) => {
  await restores(t, 'a.js', 'const a = {\n    b: 1,\n  },\n  c = 2;');
  await restores(t, 'a.js', 'const f =\n  (a) =>\n  (b) => {\n    go();\n  };');
  await restores(t, 'a.js', 'const a = b\n  ? // Why.\n    c\n  : d;');
  await restores(t, 'a.js', 'const s = (a ||\n  b) && {\n  c,\n};');
  await restores(t, 'a.ts', 'const a =\n  b &&\n  c!.d &&\n  e;');
  await restores(t, 'a.ts', 'interface A\n  extends Omit<\n      B,\n      "c"\n    >,\n    D {\n  e: 1;\n}');
  await restores(t, 'a.ts', 'interface A<\n  T,\n> extends B<\n    T\n  > {}');
  await restores(t, 'a.js', 'a = b\n  ? (c ??\n    d)\n  : e;');
  await restores(t, 'a.js', 'switch (a) {\n  // One.\n  case 1:\n    break;\n  // Two.\n  case 2:\n}');
});

t.test('other styles of braces', async (t) => {
  await restores(t, 'a.js', 'if (a)\n{\n  b();\n}\nelse\n{\n  c();\n}');
  await restores(t, 'a.js', 'function f(a,\n  b) {\n  c();\n}');
});

t.test('templates and comments keep their bytes', async (t) => {
  const template = 'html`\n     <p>\n${a(\n   b)}\n\t</p>\n `';
  await indents(
    t,
    'a.ts',
    `{\nf(${template}, () => {\ng();\n});\n}`,
    `{\n  f(${template}, () => {\n    g();\n  });\n}`,
  );
  await indents(
    t,
    'a.js',
    '{\n/*\n      art\n   * item\n*/\n"a\\\n   b";\n}',
    '{\n  /*\n      art\n   * item\n*/\n  "a\\\n   b";\n}',
  );
  const name = { name: 'a.ts' };
  await edits(t, '{\n  f(`\n     a▮\n`);\n}', 'TAB', '{\n  f(`\n     a▮\n`);\n}', name);
  await edits(t, '{\n  f(`a  ▮  b`);\n}', 'RET', '{\n  f(`a  \n▮  b`);\n}', name);
  await edits(t, '{\n  f(`a {  ▮', 'RET }', '{\n  f(`a {  \n}▮', name);
  await edits(t, 'f(css`\n  a {▮\n`);', 'RET', 'f(css`\n  a {\n    ▮\n`);', name);
});

t.test('unfinished code', async (t) => {
  const name = { name: 'a.ts' };
  await edits(
    t,
    'const rows = [\n  { id: 1 },▮\n];',
    'RET {',
    'const rows = [\n  { id: 1 },\n  {▮\n];',
    name,
  );
  await edits(t, 'function f() {\n  if (a) {▮\n}', 'RET', 'function f() {\n  if (a) {\n    ▮\n}', name);
  await edits(t, 'function f() {\n  const a =▮\n}', 'RET', 'function f() {\n  const a =\n    ▮\n}', name);
  await edits(t, 'if (a) {\nf("half▮', 'TAB', 'if (a) {\n  f("half▮', name);
  await edits(t, 'if (a) {\n  f("{", /[(]/); // {▮', 'RET', 'if (a) {\n  f("{", /[(]/); // {\n  ▮', name);
  await edits(t, 'let = = ;\nif (a) {\n  g(▮', 'RET', 'let = = ;\nif (a) {\n  g(\n    ▮', name);
  await edits(t, 'f("/*");\nif (a) {▮', 'RET', 'f("/*");\nif (a) {\n  ▮', name);
  await edits(t, 'class A {\n  /**▮\n}', 'RET', 'class A {\n  /**\n   ▮\n}', name);
  await indents(
    t,
    'a.ts',
    'function f() {\nif (a) {\nb(\nc,',
    'function f() {\n  if (a) {\n    b(\n      c,',
  );
});

t.test('RET between a pair opens a line', async (t) => {
  await edits(t, 'if (a) {▮}', 'RET', 'if (a) {\n  ▮\n}', { name: 'a.ts' });
  await edits(t, '{\n  f([ ▮ ]);\n}', 'RET', '{\n  f([\n    ▮\n  ]);\n}', { name: 'a.ts' });
  await edits(t, 'f(\n  <p>▮</p>,\n);', 'RET', 'f(\n  <p>\n    ▮\n  </p>,\n);', { name: 'a.tsx' });
  await edits(t, '<p><b>a</b>▮</p>', 'RET', '<p><b>a</b>\n▮</p>', { name: 'a.tsx' });
});
