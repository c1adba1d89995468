import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import t from 'tap';
import { highlightText } from '../../../src/api';
import { shippedPath } from '../../../src/base/package-root';
import { thread } from '../../../src/syntax/textmate/thread';
import { folderWith, start } from '../../support/sessions';

const [COMMENT, STRING, KEYWORD] = ['comment', 'string', 'keyword'].map((name) => `font-lock-${name}-face`);
const faceOf = async (session, piece) => (await session.facesAt(session.text.lastIndexOf(piece)))[0];

/** Counts the units of text that are sent to be tokenized. */
function countWork(t) {
  const work = { units: 0 };
  const { ask } = thread;
  thread.ask = (request, ...rest) => (
    (work.units += request.text.length),
    ask.call(thread, request, ...rest)
  );
  t.teardown(() => delete thread.ask);
  return work;
}

t.test('after any edits, the faces are those of a fresh start', async (t) => {
  const piece = fc.constantFrom('/*', '*/', '"', '"""', '\n', '// a', 'val ', 'fun f() {}\n'.repeat(90), '');
  const edit = fc.tuple(fc.nat(), fc.constantFrom(0, 1, 30, 2500), piece);
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 6 }), async (edits) => {
    const session = await start(t, {
      name: 'a.kt',
      text: 'val a = "b" // c\n/* d\n */ if (e) f\n'.repeat(250),
    });
    const { buffer, editor } = session;
    const { highlighter } = buffer.providers;
    for (const [place, length, text] of edits) {
      // The edit comes while a request is under way.
      const reading = highlighter.ready(0, buffer.length);
      const at = place % (buffer.length + 1);
      buffer.replace(at, Math.min(buffer.length, at + length), text);
      await reading;
    }
    await highlighter.ready(0, buffer.length);
    t.strictSame(highlighter.spans(0, buffer.length), await highlightText(editor, session.text, 'kotlin'));
    await session.close();
  });
  await fc.assert(property, { seed: 14, numRuns: 15 });
});

t.test('an edit keeps the colours for its frame, and costs a few lines', async (t) => {
  const session = await start(t, { name: 'a.kt', text: 'val a = "b"\n'.repeat(4000) });
  const { buffer } = session;
  await session.facesAt(buffer.length - 3);
  const work = countWork(t);
  buffer.insert(9, 'xy');
  t.strictSame(buffer.providers.highlighter.spans(7, 13), [{ from: 8, to: 13, face: STRING }]);
  t.equal(await faceOf(session, '"b'), STRING);
  t.ok(work.units > 0 && work.units <= 8192, `${work.units} units`);
  buffer.insert(0, '/*');
  t.equal(await faceOf(session, '"b'), COMMENT, 'an open comment reaches the end');
});

t.test('a huge text is tokenized only around the screen', async (t) => {
  for (const [name, text] of [
    ['a.log', '2024-01-02 03:04:05 INFO got "it"\n'.repeat(300_000)],
    ['a.json5', '{"a":"it","b":[1,2]},'.repeat(500_000)],
  ]) {
    const work = countWork(t);
    const session = await start(t, { name, text });
    await session.keys('M->');
    t.equal(await faceOf(session, 'it"'), STRING, name);
    t.ok(work.units < 100_000, `${work.units} units`);
  }
});

t.test('a line too long for a grammar does not spoil those after it', async (t) => {
  const session = await start(t, { name: 'a.pl', text: `my $a = "${'b '.repeat(5000)}";\nwhile (1) {}\n` });
  t.equal(await faceOf(session, 'while'), KEYWORD);
});

t.test('text too big to parse is coloured all the same', async (t) => {
  const init = (editor) => editor.options.set('treesit-max-buffer-size', 5);
  const session = await start(t, { name: 'a.py', text: 'import a # b\n', init });
  t.strictSame([await faceOf(session, 'import'), await faceOf(session, '# b')], [KEYWORD, COMMENT]);
});

t.test('fenced code is coloured, each fence alone', async (t) => {
  const text = '```sql\n/* open\n```\n\n- item\n\n  ```sql\n  SELECT 1\n  ```\n\n```unheard\nFROM\n```\n';
  const session = await start(t, { name: 'a.md', text });
  t.equal(await faceOf(session, 'open'), COMMENT);
  t.equal(await faceOf(session, 'SELECT'), KEYWORD);
  t.equal(await faceOf(session, 'FROM'), 'markdown-code-face');
});

t.test('an included grammar is read when text reaches it', async (t) => {
  const session = await start(t, { name: 'a.adoc', text: '[source,rust]\n----\nfn a() {}\n----\n' });
  t.equal(await faceOf(session, 'fn'), KEYWORD);
});

t.test('around an error, keywords, strings and comments come from the TextMate grammar', async (t) => {
  const session = await start(t, {
    name: 'a.go',
    text: 'package a\n\nfunc a() {\n\tb(c, \n\tfor d := range e {\n\t\treturn "f"\n}\n',
  });
  for (const word of ['for', 'range', 'return']) t.equal(await faceOf(session, word), KEYWORD, word);
  t.equal(await faceOf(session, 'a()'), 'font-lock-function-name-face');
});

t.test('code with no errors starts no grammar', async (t) => {
  const work = countWork(t);
  await (await start(t, { name: 'a.ts', text: 'let a = "b";\n' })).facesAt(0);
  t.equal(work.units, 0);
});

for (const [fault, match, message] of [
  ['throws', '(', /a\.zork is not coloured: the grammar .*zork\.json failed/],
  ['is slow', `${'(a+)+'.repeat(3)}\\1b`, /took longer than `textmate-time-limit`/],
])
  t.test(`a grammar that ${fault} leaves the file plain and editable`, async (t) => {
    const config = folderWith(t, {
      'languages.json': '{ "zork": { "files": [".zork"], "textmate": "zork.json" } }',
      'settings.json': `{ "modes": { "zork-mode": { "textmate-time-limit": ${fault === 'throws' ? 60 : 0.2} } } }`,
      'zork.json': JSON.stringify({ scopeName: 'source.zork', patterns: [{ match, name: 'keyword' }] }),
    });
    const session = await start(t, {
      name: 'a.zork',
      text: `${'a'.repeat(40)} b\n`.repeat(45),
      folders: { config },
    });
    t.strictSame(await session.facesAt(0), []);
    await session.settle();
    t.match(session.editor.echo.messages.text.toString(), message);
    await session.keys('x');
    t.match(session.text, /^xa/);
    t.equal((await highlightText(session.editor, 'SELECT', 'sql')).length, 1, 'and other grammars go on');
  });

t.test('the thread does not keep a program alive', async (t) => {
  const script = `require(${JSON.stringify(shippedPath('dist/headless.js'))}).Session
    .start({ name: 'a.sql', text: 'SELECT' }).then((session) => session.facesAt(0)).then(console.log)`;
  t.match(execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' }), KEYWORD);
});
