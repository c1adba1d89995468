import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import t from 'tap';
import { Slicer } from '../../../src/base/scheduler';
import { leastEdits, withStandIns } from '../../../src/features/formatting';
import { inTurn, ownPath, pointAt, program, project } from '../../support/servers';
import { folderWith, marked } from '../../support/sessions';
import { inTerminal } from '../../support/terminal';

const SPACER = "sed 's/=/ = /'";

t.test('Prettier runs once the folder is trusted, with the indentation of the file', async (t) => {
  ownPath(t, 'prettier');
  const { session, cwd } = await project(
    t,
    { 'a.js': 'if (a) {\n\tb( 1 );\n\tc( 2 );\n}\n' },
    { 'format-on-save': true },
  );
  await session.keys('M-> SPC C-x C-s');
  t.match(session.message, "Saved a.js unformatted: prettier needs this folder's trust");
  await session.keys('M-< C-n C-SPC C-n C-c l f');
  await session.keys('y');
  t.equal(session.text, 'if (a) {\n\tb(1);\n\tc( 2 );\n}\n ', 'a region is formatted alone');
  await session.keys('C-g');
  pointAt(session, '2');
  await session.keys('C-x C-s');
  t.equal(marked(session), 'if (a) {\n\tb(1);\n\tc(▮2);\n}\n');
  t.equal(readFileSync(join(cwd, 'a.js'), 'utf8'), session.text);
});

const FAILURES = {
  'echo broken >&2; exit 1': 'tidy failed: broken',
  'cat >/dev/null': 'tidy gave no text back',
  'exec sleep 600': 'tidy took too long',
};
for (const [body, message] of Object.entries(FAILURES)) {
  t.test(`the file is saved though ${message}`, async (t) => {
    const settings = {
      formatter: [program(folderWith(t), 'tidy', body)],
      'format-on-save': true,
      'format-on-save-timeout': body.includes('sleep') ? 0.05 : 100,
    };
    const { session, cwd } = await project(t, { 'a.txt': '=1\n' }, settings);
    await session.keys('x C-x C-s');
    t.equal(readFileSync(join(cwd, 'a.txt'), 'utf8'), 'x=1\n');
    t.equal(session.message, `Saved a.txt unformatted: ${message}`);
  });
}

t.test('formatting keeps the encoding and line ends, and is one step of undo', async (t) => {
  const bytes = 'a=d\xe9j\xe0 \xe9t\xe9\r\nb=l\xe0\r\n';
  const { session, cwd } = await project(
    t,
    { 'a.txt': Buffer.from(bytes, 'latin1') },
    { formatter: [program(folderWith(t), 'tidy', SPACER)] },
  );
  await inTurn(session, 'C-c l f', 'C-x C-s');
  t.equal(readFileSync(join(cwd, 'a.txt'), 'latin1'), bytes.replaceAll('=', ' = '));
  await session.keys('C-/');
  t.equal(session.text, 'a=déjà été\nb=là\n');
});

t.test(
  'in a terminal, the save does not wait for a slow formatter, whose work is saved after it',
  async (t) => {
    const tools = folderWith(t);
    const gate = join(tools, 'gate');
    const formatter = [program(tools, 'tidy', `until [ -e "${gate}" ]; do sleep 0.05; done; ${SPACER}`)];
    const settings = JSON.stringify({ formatter, 'format-on-save': true, 'format-on-save-timeout': 100 });
    const cwd = folderWith(t, { 'a.txt': '=1\n', '.home/.config/quire/settings.json': settings });
    const terminal = inTerminal(t, ['a.txt'], { cwd });
    const saved = () => readFileSync(join(cwd, 'a.txt'), 'utf8');
    await terminal.until('=1');
    terminal.send('x\x18\x13');
    await terminal.until('Wrote');
    t.equal(saved(), 'x=1\n');
    writeFileSync(gate, '');
    await terminal.until(
      () => terminal.screen().some((row) => row.includes('-- a.txt')) && saved() === 'x = 1\n',
    );
  },
);

t.test('the least edits lead to the answer, and an answer that is the same changes nothing', async () => {
  const textOf = (...units: string[]) =>
    fc.array(fc.constantFrom('a', 'bc', ' ', '\n', '=', '😀', '😁', ...units)).map((each) => each.join(''));
  const after = async (old: string, answer: string) =>
    (await leastEdits(old, answer, 0, new Slicer())).reduceRight(
      (text, { from, to, insert }) => text.slice(0, from) + insert.toString() + text.slice(to),
      old,
    );
  await fc.assert(
    fc.asyncProperty(textOf(), textOf(), async (old, answer) => (await after(old, answer)) === answer),
    { seed: 1, numRuns: 500 },
  );
  await fc.assert(
    fc.asyncProperty(
      textOf('\r', '\udcff'),
      async (old) => (await after(old, `x ${withStandIns(old)}`)) === `x ${old}`,
    ),
    { seed: 1, numRuns: 500 },
  );
});
