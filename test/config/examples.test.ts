import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { shippedPath } from '../../src/base/package-root';
import { configured, problemsOf } from '../support/configured';
import { marked } from '../support/sessions';
import { warnings } from '../support/warnings';

const example = (name) => shippedPath('examples', `${name}.ts`);

t.test('snippets', async (t) => {
  const settings = { modes: { 'typescript-mode': { snippets: { log: 'console.log($0);' } } } };
  const { session } = await configured(
    t,
    { 'settings.json': settings },
    { name: 'a.ts', init: example('snippets') },
  );
  await session.keys('<f7> l RET');
  t.strictSame([problemsOf(session), marked(session)], [[], 'console.log(▮);']);
});

t.test('secrets', async (t) => {
  const files = { '.env': 'USER=me\nKEY=abc\n' };
  const { session } = await configured(t, files, { files: ['.env'], init: example('secrets') });
  t.match(session.screen().join('\n'), /USER=\*{8}\n.*KEY=\*{8}/);
  await session.keys('C-e');
  t.match(session.screen().join('\n'), /USER=me\n.*KEY=\*{8}/);
  await session.command('fundamental-mode');
  t.match(session.screen().join('\n'), 'KEY=abc');
});

t.test('notes', async (t) => {
  const files = { 'a.txt': 'one\n  FIXME two\nNOTES\n' };
  const { session } = await configured(t, files, { files: ['a.txt'], init: example('notes') });
  t.match(session.snapshot().split('\n')[1], /!.*\{note:FIXME\} two/);
  await session.command('list-notes');
  t.equal(session.text, '2 FIXME two\n');
  await session.keys('RET');
  t.strictSame([session.buffer.name, session.point], ['a.txt', 4]);
});

t.test("each init file in the extender's guide loads with no problem or warning", async (t) => {
  const folder = shippedPath('docs', 'extending');
  const sources = readdirSync(folder)
    .flatMap((name) => [...readFileSync(join(folder, name), 'utf8').matchAll(/```ts\n([^]*?)```/g)])
    .map(([, source]) => source)
    .filter((source) => source.includes('(editor: Editor)'));
  t.ok(sources.length > 15);
  for (const source of sources) {
    const { session } = await configured(t, { 'init.ts': source }, { name: 'a.txt', text: 'a' });
    await session.keys('C-f');
    t.strictSame([problemsOf(session), await warnings(session)], [[], ''], source.split('\n')[0]);
  }
});
