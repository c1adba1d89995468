import { join } from 'node:path';
import { parseSync } from 'editorconfig';
import t from 'tap';
import { editorConfigFor } from '../../src/files/editorconfig';
import { sectionMatches } from '../../src/files/section-glob';
import { folderWith } from '../support/sessions';

const SECTIONS =
  String.raw`* *.ts *.{ts,js} {a,b/c}.ts /a.ts b/*.ts b/** b/**.ts **/c.ts b/**/c.ts ?.ts [ab].ts [!a].ts
  [a-c].ts f{1..12}.ts {single}.ts *.{t{s,sx},md} a{,b}.ts \*.ts {a.ts [a.ts .* Makefile é*`.split(/\s+/);
const PATHS =
  `a.ts ab.ts b.js c.ts b/c.ts b/d/c.ts x/a.ts x/b/c.ts f3.ts f12.ts f13.ts f03.ts {single}.ts a.tsx *.ts {a.ts
  [a.ts .env x/Makefile été.md`.split(/\s+/);

t.test('sections match as they do for the reference library', async (t) => {
  const text = `root = true\n${SECTIONS.map((name, index) => `[${name}]\nkey${index} = ${index}\n`).join('')}`;
  const cwd = folderWith(t, { '.editorconfig': text });
  for (const name of PATHS)
    t.strictSame(await editorConfigFor(join(cwd, name)), parseSync(join(cwd, name)), name);
});

t.test('nearer files and later sections win, and sizes follow from one another', async (t) => {
  const cwd = folderWith(t, {
    '.editorconfig':
      'ROOT = True\n[*]\nindent_size = 2 # two\ncharset = latin1\n[*.go]\nIndent_Style = Tab\n',
    'sub/.editorconfig': 'nonsense\n[*]\nindent_size = unset\ntab_width = 3\n',
  });
  t.strictSame(await editorConfigFor(join(cwd, 'a.c')), { indent_size: 2, charset: 'latin1', tab_width: 2 });
  t.strictSame(await editorConfigFor(join(cwd, 'sub/a.go')), {
    charset: 'latin1',
    indent_style: 'tab',
    tab_width: 3,
    indent_size: 3,
  });
});

t.test('no pattern takes much work', async (t) => {
  const path = Array.from(`${'a/'.repeat(10)}${'a'.repeat(60)}7`);
  const cases: [string, boolean][] = [
    [`${'*a'.repeat(14)}*b`, false],
    [`${'{a,a}'.repeat(60)}7`, true],
    [`${'**/'.repeat(40)}b`, false],
    ['*{1..999999999999}', true],
    [`${'{b,'.repeat(800)}*${'}'.repeat(800)}`, true],
    ['['.repeat(4000), false],
  ];
  for (const [section, wanted] of cases) {
    const budget = { steps: 100_000 };
    t.equal(sectionMatches(section, path, budget), wanted, section.slice(0, 20));
    t.ok(budget.steps > 0);
  }
  t.equal(sectionMatches('*', path, { steps: 10 }), false, 'past the budget nothing matches');
});
