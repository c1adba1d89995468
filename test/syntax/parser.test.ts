import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import t from 'tap';
import { Parser, Tree } from 'web-tree-sitter';
import { Session } from '../../src/app/session';
import { syntaxOf } from '../../src/syntax/buffer-syntax';
import { mergeRanges } from '../../src/syntax/ranges';
import { faceOf } from '../support/faces';
import { start } from '../support/sessions';

const ranges = (list: string) =>
  list.split(' ').map((each) => ({ from: Number(each.split('-')[0]), to: Number(each.split('-')[1]) }));

function dump(node) {
  const { type, startIndex, endIndex, startPosition: a, endPosition: b } = node;
  return `(${type} ${startIndex}-${endIndex} ${a.row}:${a.column}-${b.row}:${b.column}${node.children.map(dump).join('')})`;
}

/** Each parser's tree, and that of a fresh parse of the same ranges. */
async function bothTrees(session: Session) {
  const syntax = syntaxOf(session.buffer);
  await syntax.update(0, session.buffer.length);
  const [kept, fresh] = [[], []];
  for (const parser of [syntax.primary, ...syntax.primary.children]) {
    kept.push(dump(parser.tree.rootNode));
    const tree = await syntax.parseText(parser.language, session.buffer.text, { ranges: parser.ranges });
    fresh.push(dump(tree.rootNode));
    tree.delete();
  }
  return [kept.join('\n'), fresh.join('\n')];
}

const STATEMENTS = {
  'a.ts': [
    'let a = 1;\n',
    'function é(b: T) {\n  return "😀";\n}\n',
    '// note\n',
    'x = html`<b>\n${y}</b>`; ',
    '\n',
  ],
  'a.py': ['a = 1\n', 'def f(b):\n    if b:\n        return "😀"\n    pass\n', '# note\n', '\n'],
  'a.yaml': ['a: 1\n', 'b:\n  - c: 😀\n    d: |\n      e\n', 'f: [g,\n  h]\n'],
  'a.html': ['<p>é</p>', '<script>\nlet a;\n</script>\n', '<style>p { top: 0 }</style>', '\n'],
};

for (const [name, statements] of Object.entries(STATEMENTS)) {
  t.test(`the incremental tree of ${name} is that of a fresh parse, positions too`, async (t) => {
    const piece = fc.constantFrom('', ...statements);
    const change = fc.record({
      slots: fc.array(fc.tuple(fc.nat(7), piece), { minLength: 1, maxLength: 4 }),
      check: fc.boolean(),
    });
    const property = fc.asyncProperty(fc.array(change, { maxLength: 8 }), async (changes) => {
      const slots = Array.from({ length: 8 }, (_, index) => statements[index % statements.length]);
      const session = await Session.start({ name, text: slots.join('') });
      for (const { slots: replaced, check } of [...changes, { slots: [], check: true }]) {
        const chosen = [...new Map(replaced)].sort(([a], [b]) => a - b);
        const offset = (index: number) => slots.slice(0, index).join('').length;
        session.buffer.apply(
          chosen.map(([index, insert]) => ({ from: offset(index), to: offset(index + 1), insert })),
        );
        for (const [index, insert] of chosen) slots[index] = insert;
        if (!check) continue;
        const [kept, fresh] = await bothTrees(session);
        if (kept !== fresh) throw new Error(`${kept}\n${fresh}`);
      }
      await session.close();
    });
    await t.resolves(fc.assert(property, { seed: 5, numRuns: 25 }));
  });
}

t.test('commands give true rows and columns', async (t) => {
  const session = await start(t, { name: 'a.py', text: 'def f(straße, b):\n    x = 1\n    y = 2\nz = 3\n' });
  const steps = [
    'M-< C-f C-f C-f C-f C-f C-f M-u',
    'C-/',
    'M-t',
    'M-< C-n C-n C-x C-t',
    'M-< M-% = RET += RET !',
    'M-< C-n C-SPC C-n C-x n n C-b 0 C-x n w',
    'C-/ C-/ C-/',
  ];
  for (const keys of steps) {
    const before = session.text;
    await session.keys(keys);
    t.not(session.text, before, `${keys} edits`);
    t.equal(...((await bothTrees(session)) as [string, string]), keys);
  }
});

t.test('a change with very many edits, and edits during a parse', async (t) => {
  const session = await start(t, { name: 'a.js', text: 'a(1);\n'.repeat(3000) });
  const { buffer } = session;
  buffer.apply(
    Array.from({ length: 3000 }, (_, line) => ({ from: line * 6 + 2, to: line * 6 + 3, insert: '\n"s"' })),
  );
  const parsing = syntaxOf(buffer).update(0, 1);
  for (let count = 0; count < 5; count++) {
    buffer.insert(0, 'let b;\n');
    await new Promise(setImmediate);
  }
  await parsing;
  const [kept, fresh] = await bothTrees(session);
  t.ok(kept === fresh);
  t.equal(await faceOf(session, '"s"'), 'string');
});

t.test('merging keeps the new ranges and drops the old that meet them or the region', async (t) => {
  const old = ranges('1-10 20-30 42-46 47-48 55-65 70-75 80-90');
  const merged = mergeRanges(old, ranges('10-15 18-25 26-28 40-50 90-100'), { from: 60, to: 75 });
  t.strictSame(merged, ranges('1-10 10-15 18-25 26-28 40-50 80-90 90-100'));
});

t.test('a buffer has several parsers, with checked ranges', async (t) => {
  const session = await start(t, { name: 'a.json', text: '["let /*", "*/ a"]' });
  const syntax = syntaxOf(session.buffer);
  t.throws(() => syntax.addParser('javascript', ranges('5-9 2-4')), /must be in order and must not overlap/);
  t.throws(() => syntax.addParser('javascript', ranges('2-6 5-9')), /must not overlap/);
  t.throws(() => syntax.addParser('javascript', ranges('2-99')), /not within the text/);
  t.throws(() => syntax.addParser('cobol'), /Unknown language `cobol`/);
  const parser = syntax.addParser('javascript', ranges('2-8 12-16'));
  session.buffer.insert(0, ' ');
  t.equal(await faceOf(session, 'let'), 'keyword');
  t.match(parser.tree.rootNode.toString(), /\(comment\) \(variable_declarator/, 'its ranges are one text');
  t.strictSame([syntax.languageAt(4).name, syntax.languageAt(10).name], ['javascript', 'json']);
  parser.setIncludedRanges([]);
  await syntax.update(0, 1);
  t.match(parser.tree.rootNode.toString(), '(array', 'no ranges is the whole buffer');
  syntax.removeParser(parser);
  t.equal(await faceOf(session, 'let'), 'string');
});

t.test('only the region in use is searched, and what is left behind is freed', async (t) => {
  const session = await start(t, {
    name: 'a.html',
    text: `<script>let a;</script>${' '.repeat(40)}\n`.repeat(1500),
  });
  const { primary } = syntaxOf(session.buffer);
  t.ok(primary.children.length < 100, `${primary.children.length} scripts`);
  for (let at = 0; at < session.buffer.length; at += 2000) {
    session.buffer.point = at;
    await session.keys('C-f');
  }
  t.ok(primary.children.length < 400, `${primary.children.length} scripts`);
  await session.keys('M-<');
  t.equal(await faceOf(session, 'let'), 'keyword');
  session.editor.buffers.kill(session.buffer);
  t.strictSame([primary.tree, primary.children], [null, []]);
});

t.test('every tree is freed', async (t) => {
  const live = new Set();
  const { parse } = Parser.prototype;
  const { copy, delete: free } = Tree.prototype;
  const noted = (tree) => (tree && live.add(tree), tree);
  Parser.prototype.parse = function (...args) {
    return noted(parse.apply(this, args));
  };
  Tree.prototype.copy = function () {
    return noted(copy.call(this));
  };
  Tree.prototype.delete = function () {
    live.delete(this);
    free.call(this);
  };
  t.teardown(() => {
    Parser.prototype.parse = parse;
    Object.assign(Tree.prototype, { copy, delete: free });
  });
  const session = await Session.start({
    name: 'a.html',
    text: `<script></script>${'<p>a</p>\n'.repeat(4000)}`,
    point: 8,
  });
  for (const key of 'x = css`a { top: 0 }`;') await session.type(key);
  t.equal(live.size, 3, 'one for each language');
  session.buffer.insert(0, '<!--');
  const parsing = syntaxOf(session.buffer).update(0, 1);
  await session.close();
  t.equal(await parsing, false);
  t.equal(live.size, 0);
});

t.test('a tree does not keep the texts that came before it', async (t) => {
  setFlagsFromString('--expose-gc');
  const { buffer } = await start(t, { name: 'a.js', text: 'a;' });
  buffer.history.enabled = false;
  const texts = [];
  for (let count = 0; count < 20; count++) {
    buffer.insert(0, 'b;');
    texts.push(new WeakRef(buffer.text));
    await syntaxOf(buffer).update(0, 1);
  }
  await new Promise(setImmediate);
  runInNewContext('gc')();
  t.ok(texts.filter((text) => text.deref()).length < 5);
});
