// Against the real server: TypeScript's own, found in the project and started over stdio.
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { shippedPath } from '../../../src/base/package-root';
import { folderWith, marked, start } from '../../support/sessions';

const cwd = folderWith(t, {
  'tsconfig.json': '{ "compilerOptions": { "strict": true, "module": "preserve", "lib": ["es5"] } }',
  'shapes.ts':
    '/** Twice as much. */\nexport function double(amount: number, label?: string) {\n  return label ?? amount * 2;\n}\nexport const unusedTotal = 1;\n',
  'main.ts': "import { double } from './shapes';\nexport const face = ['😀', double('x')];\n",
});
mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
symlinkSync(shippedPath('node_modules/typescript/bin/tsc'), join(cwd, 'node_modules/.bin/tsc'));

t.test('a working day', async (t) => {
  const session = await start(t, { cwd, files: ['main.ts'], columns: 100, timeout: 120_000 });
  const screen = () => session.screen().join('\n');
  await session.keys('C-c l s y');
  await session.keys('C-c l n');
  t.match(marked(session), "double(▮'x')", 'a diagnostic is in its place after an emoji');
  t.match(session.message, /^error: Argument of type 'string'/);

  await session.keys('C-d C-d C-d 4');
  await session.advance(500);
  t.notMatch(screen(), '1 error', 'mending the error clears it');
  await session.keys('C-c l i');
  t.match(session.message, 'double(amount: number, label?: string');

  await session.keys('M-b M-b C-c l h');
  t.match(screen(), /function double.*\n.*\n.*Twice as much/);
  await session.keys('M-.');
  t.match(marked(session), 'export function ▮double');
  await session.keys('M-,');
  t.match(marked(session), '▮double(4)');
  await session.keys('M-?');
  t.match(session.text, /3 references[^]*shapes\.ts:2:17: export function double/);

  await session.keys('q M-> unusedT');
  await session.advance(500);
  t.match(screen(), /unusedT\n.* unusedTotal/, 'completions pop up under the word');
  await session.keys('o TAB');
  t.match(
    session.text,
    /^import \{ double, unusedTotal \} from[^]*\nunusedTotal$/,
    'the import comes with it',
  );
  await session.keys('C-/');
  t.match(session.text, /^import \{ double \} from[^]*\nunusedTo$/, 'and goes with one undo');

  await session.keys('<f3> t');
  await session.advance(500);
  t.notMatch(screen(), /unusedTot\n.* unusedTotal/, 'none pop up while a macro is recorded');
  await session.keys('<f4> al');
  await session.advance(500);
  await session.keys('RET');
  t.match(session.text, /unusedTotal\n$/, 'RET is a new line unless a completion was selected');
  await session.advance(500);
  await session.keys('C-c l n C-c l a');
  await session.type('import from');
  await session.keys('RET');
  t.match(session.text, '{ double, unusedTotal }', 'a code action adds the import');

  await session.keys('M->');
  await session.paste('double(  1,"a"   )');
  await session.keys('C-c l f');
  t.match(session.text, 'double(1, "a")');

  await session.keys('C-x b shapes.ts RET C-c l r twice RET');
  t.match(session.message, 'Renamed double to twice in 2 files');
  t.match(session.text, 'function twice(');
  t.notMatch(session.editor.buffers.find('main.ts').text.toString(), 'double');
});
