import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { encoded } from '../../support/encodings';
import { folderWith, start } from '../../support/sessions';

const FORMS: Record<string, (text: string) => Buffer> = {
  'cr.txt': (text) => encoded(text.replaceAll('\n', '\r')),
  'crlf.txt': (text) => encoded(text.replaceAll('\n', '\r\n')),
  'marked.txt': (text) => encoded(`\ufeff${text}`),
  'unmarked-wide.txt': (text) => encoded(text, 'utf-16be'),
  'western.txt': (text) => encoded(text, 'windows-1252'),
  'wide.txt': (text) => encoded(`\ufeff${text}`, 'utf-16le'),
  'wider.txt': (text) => encoded(`\ufeff${text}`, 'utf-32be'),
};
const TEXT = 'un café à la crème\ndeux\n';

function project(t, files, first = 'start.txt') {
  const cwd = folderWith(t, { '.git/HEAD': '', 'start.txt': '', ...files });
  return start(t, { cwd, files: [first] }).then((session) => ({ session, cwd }));
}

const inEveryForm = () => Object.fromEntries(Object.entries(FORMS).map(([name, form]) => [name, form(TEXT)]));

async function grep(session, regexp: string) {
  await session.keys('C-x p g');
  await session.type(regexp);
  await session.keys('RET');
  return session.message;
}

t.test('a search finds the same in every encoding and kind of line end', async (t) => {
  const { session } = await project(t, inEveryForm());
  for (const regexp of [
    'café',
    'é',
    '^un caf. ',
    'crème$',
    'me\\ndeux',
    'CAFÉ|la cr',
    'x?deux',
    '(?<=un )c',
    '\\u00e0',
  ])
    t.equal(await grep(session, regexp), '7 lines in 7 files', regexp);
  t.equal(await grep(session, 'caf\\w'), 'No matches', 'as in a buffer, \\w is ASCII');
});

t.test('a replace changes only the matches, in every form', async (t) => {
  const { session, cwd } = await project(t, inEveryForm());
  await session.keys('C-x p % crème C-q C-j deux RET thé RET Y C-x s !');
  for (const [name, form] of Object.entries(FORMS))
    t.strictSame(readFileSync(join(cwd, name)), form('un café à la thé\n'), name);
});

t.test('unsaved edits take the place of what is on disk', async (t) => {
  const { session } = await project(t, { 'a.txt': 'before\n' }, 'a.txt');
  await session.keys('C-k after');
  t.equal(await grep(session, 'before'), 'No matches');
  t.equal(await grep(session, 'after'), '1 line in 1 file');
});

t.test('an ignore file above the repository hides nothing', async (t) => {
  const cwd = folderWith(t, {
    '.gitignore': '*\n',
    'repo/.git/HEAD': '',
    'repo/.gitignore': 'hidden.txt\n',
    'repo/sub/a.txt': 'needle\n',
    'repo/sub/hidden.txt': 'needle\n',
  });
  const session = await start(t, { cwd, files: ['repo/sub/a.txt'] });
  t.equal(await grep(session, 'needle'), '1 line in 1 file');
  await session.keys('C-u C-x p g needle RET sub/ RET');
  t.equal(session.message, '1 line in 1 file', "the repository's own holds in a folder below");
});

t.test('a file that is skipped is counted', async (t) => {
  const { session } = await project(t, { 'a.bin': '\0\x01\x02needle', 'a.txt': 'needle\n' });
  t.equal(await grep(session, 'needle'), '1 line in 1 file; skipped 1 file (see *Messages*)');
  await session.keys('C-x p % needle RET pin RET Y');
  t.match(session.message, 'Replaced 1 occurrence in 1 file; skipped 1 file');
});
