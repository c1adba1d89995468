// Real servers, found on PATH with no settings.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { inTurn, ownPath, pointAt, project, shown, textOf, until } from '../../support/servers';
import { marked } from '../../support/sessions';

t.test('pyright', async (t) => {
  ownPath(t, 'pyright-langserver');
  const { session, cwd } = await project(t, {
    'main.py':
      'import installed\nfrom sums import double_it\ndef run() -> str:\n    return double_it(installed.one)\n',
    'sums.py': 'def double_it(n: int) -> int:\n    """Doubles first_value, if a < b."""\n    return n * 2\n',
    'marked.py': '\ufefffrom sums import double_it\r\ndouble_it(1)\r\n',
    'legacy.py': Buffer.from('from sums import double_it\nprint("déjà été là", double_it(1))\n', 'latin1'),
    '.venv/lib/python3.12/site-packages/installed.py': 'one = 1\n',
    'pyproject.toml': '',
  });
  await until(session, /1 error/);
  await session.keys('C-c l n');
  t.match(session.message, 'not assignable', "the virtual environment's packages are found");
  await session.keys('C-c l h');
  t.match(shown(session), 'Doubles first_value, if a < b.');
  await session.keys('C-c l <');
  t.match(session.text, 'main.py:4:12: run: return double_it');

  await inTurn(session, 'q', 'C-c l r twice RET', 'C-x s !');
  t.equal(readFileSync(join(cwd, 'marked.py'), 'utf8'), '\ufefffrom sums import twice\r\ntwice(1)\r\n');
  t.equal(
    readFileSync(join(cwd, 'legacy.py'), 'latin1'),
    'from sums import twice\nprint("déjà été là", twice(1))\n',
  );

  await session.keys('C-M-. twic RET');
  t.match(marked(session), 'def ▮twice');
  await session.keys('M-,');
  t.equal(session.buffer.name, 'main.py');
});

t.test('the CSS server', async (t) => {
  ownPath(t, 'vscode-css-language-server');
  const { session } = await project(t, {
    'a.css': 'a {\n\t--main-tone: red;\n\tcolr:   var(--main-tone);\n}\n',
  });
  await until(session, /1 warning/);
  await until(session, () => session.cell(1, session.screen()[1].indexOf('red')).background === '#ff0000');
  await session.keys('C-n C-n C-e C-c l a');
  await session.type("'color'");
  await session.keys('RET');
  t.match(session.text, '\tcolor:', "a fix is offered from anywhere on the problem's line");

  pointAt(session, 'tone)');
  await session.keys('C-c l r');
  t.match(shown(session), 'Rename --main-tone to:');
  await inTurn(session, '--ink RET', 'C-c l f');
  t.equal(session.text, 'a {\n\t--ink: red;\n\tcolor: var(--ink);\n}\n', 'tabs and the last line feed stay');

  await session.keys('C-e RET');
  await session.type('background-col');
  await session.keys('M-TAB');
  t.match(shown(session), /background-color +property.*Sets the background color/);
  await session.keys('TAB');
  t.match(marked(session), '\tbackground-color: ▮;');
});

t.test('the JSON and HTML servers', async (t) => {
  ownPath(t, 'vscode-json-language-server', 'vscode-html-language-server');
  const { session } = await project(t, { 'a.json': '{"b": 1 "a": 2}\n', 'a.html': '<p>a</p>\n<tabl' });
  await until(session, /1 error/);
  await inTurn(session, 'C-c l n C-b , C-c l a', 'RET');
  t.strictSame(
    Object.keys(JSON.parse(session.text)),
    ['a', 'b'],
    'a command that is left to the editor is carried out',
  );
  await inTurn(session, 'C-x C-f a.html RET', 'M-> M-TAB', 'TAB');
  t.match(session.text, /<table$/);
});

t.test('TypeScript, reading code and keeping in step', async (t) => {
  ownPath(t, 'tsc');
  const { session, cwd } = await project(t, {
    'main.ts':
      "import { type Shape, Kind, make } from './shapes';\nimport { late } from './late';\nexport const shape: Shape = make(1);\nexport const all = [shape.area(), late, Kind.Flat];\n",
    'shapes.ts':
      'export enum Kind { Flat }\nexport interface Shape { area(): number }\nclass Square implements Shape {\n  area() { return 1; }\n}\nexport const make = (side: number): Shape => new Square();\n',
    'tsconfig.json': '{ "compilerOptions": { "module": "preserve", "lib": ["es5"] } }',
  });
  const cellOf = (row, word) => session.cell(row, session.screen()[row].indexOf(word));
  await session.keys('C-c l E C-c l H');
  await until(session, /'\.\/late'; {2}● Cannot find module[^]*make\(side: 1\)/);
  writeFileSync(join(cwd, 'late.ts'), 'export const late = 1;\n');
  await until(session, () => !/error/.test(shown(session)));
  await until(session, () => cellOf(3, 'Kind').foreground === cellOf(2, 'Shape').foreground);

  pointAt(session, 'shape.area');
  await session.advance(500);
  t.not(cellOf(2, 'shape').background, cellOf(2, 'const').background, 'the other use is highlighted');
  await session.keys('C-c l t');
  t.match(marked(session), 'interface ▮Shape');
  await session.keys('C-c l m');
  t.match(marked(session), 'class ▮Square');
  await session.keys('C-c l o Square.area RET');
  t.match(marked(session), '  ▮area() {');

  await session.keys('C-x C-j R C-a C-k');
  await session.type(join(cwd, 'forms.ts'));
  await session.keys('RET');
  t.match(textOf(session, 'main.ts'), "from './forms'", 'a rename in the listing mends the imports');
  await session.keys('C-x b main.ts RET');
  await session.command('lsp-organize-imports');
  t.match(
    session.text,
    /^import \{ Kind, make, type Shape \}|^import \{ type Shape, Kind, make \} from '.\/forms'/,
  );
});
