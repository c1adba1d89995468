import { readFileSync } from 'node:fs';
import t from 'tap';
import { highlightText } from '../../src/api';
import { shippedPath } from '../../src/base/package-root';
import { ownGrammars } from '../../src/languages/coloured';
import { thread } from '../../src/syntax/textmate/thread';
import { modeNameOf, wordsOf } from '../../src/syntax/table/entry';
import { edits, folderWith, start } from '../support/sessions';

t.test('a file gets its mode from a mode line, its name, its #! line or its start', async (t) => {
  const { modes } = (await start(t)).editor;
  for (const [path, text, mode] of [
    ['CMakeLists.txt', '', 'cmake'],
    ['notes.txt', '', 'text'],
    ['Dockerfile.dev', '', 'dockerfile'],
    ['Dockerfile.md', '', 'markdown'],
    ['Makefile.am', '', 'makefile'],
    ['config.h.in', '', 'c'],
    ['/etc/nginx/nginx.conf.bak', '', 'nginx'],
    ['/etc/nginx/notes.md', '', 'markdown'],
    ['/etc/init.d/app', '#!/bin/sh\n', 'sh'],
    ['run', '#!/usr/bin/env -S perl5.36 -w\n', 'perl'],
    ['feed', '<?xml version="1.0"?>\n', 'nxml'],
    ['change', 'diff --git a/a b/a\n', 'diff'],
    ['a.h', '#import <Foundation/Foundation.h>\n', 'objc'],
    ['a.h', '/* A class of\n * namespace */\nint a;\n', 'c'],
    ['Berksfile', '', 'ruby'],
    ['constructor', '', 'fundamental'],
    ['a.unheard', 'words\n', 'fundamental'],
    ['a.txt', '# -*- mode: Python; tab-width: 3 -*-\n', 'python'],
    ['a', '#!/bin/sh\n# -*- tcl -*-\n', 'tcl'],
    ['a.h', '// -*- C++ -*-\n', 'c++'],
    ['a.py', '# -*- coding: utf-8 -*-\n', 'python'],
    ['a', `${'text\n'.repeat(9000)}# vim: set ts=3 ft=zsh :\n`, 'sh'],
    ['a', `${'text\n'.repeat(9)}# vim: ft=zsh\n${'text\n'.repeat(9)}`, 'fundamental'],
    ['a', 'text\n;; Local Variables:\n;; mode: emacs-lisp\n;; End:\n', 'emacs-lisp'],
    ['a.c', '// vim: ft=unheard\n', 'c'],
    ['a.txt', '-*- mode: image -*-\n', 'text'],
    ['a.diff', '+# vim: ft=python\n', 'diff'],
  ])
    t.equal(modes.forFile(path, text).name, `${mode}-mode`, `${path} ${text.slice(-30)}`);
});

t.test('a mode line in a file sets the mode and nothing else', async (t) => {
  const cwd = folderWith(t, { notes: 'a\n# vim: ft=perl ts=3\n' });
  const { buffer } = await start(t, { cwd, files: ['notes'] });
  t.strictSame([buffer.mode.name, buffer.get('tab-width')], ['perl-mode', 8]);
});

t.test('no name is given to two languages, and each has a command', async (t) => {
  const { modes, commands } = (await start(t)).editor;
  const { entries } = modes.table;
  t.ok(entries.length >= 200);
  for (const names of [
    entries.flatMap(({ files }) => wordsOf(files)),
    entries.flatMap(({ interpreters }) => wordsOf(interpreters)),
    entries.flatMap(({ name, aliases }) => [name, ...wordsOf(aliases)]),
    entries.map(modeNameOf),
  ])
    t.strictSame(
      names.filter((name, index) => names.indexOf(name) !== index),
      [],
    );
  t.strictSame(
    entries.map(modeNameOf).filter((name) => !commands.find(name)),
    [],
  );
});

t.test("each of Quire's own grammars compiles and runs", async (t) => {
  const text = `a = "b" 'c' <% d %> {{ e }} # f\n`;
  for (const { name } of ownGrammars) {
    const answer = await thread.ask({ grammar: name, text, state: 0 }, 60, new AbortController().signal);
    t.equal(answer.error, undefined, name);
  }
});

t.test('M-x chooses a mode that no file has needed', async (t) => {
  const session = await start(t, { name: 'a', text: 'SELECT 1;' });
  await session.keys('M-x sql-mode RET');
  t.strictSame(await session.facesAt(0), ['font-lock-keyword-face']);
});

t.test('a text is coloured by the name of a language, a mode or a file', async (t) => {
  const { editor } = await start(t);
  const strings = async (language) =>
    (await highlightText(editor, 'x = "a"', language)).filter(({ face }) => face === 'font-lock-string-face');
  for (const language of ['py', 'python-mode', 'src/a.py', 'Kotlin', 'kt', 'kotlin-mode', 'a.kts'])
    t.strictSame(await strings(language), [{ from: 4, to: 7, face: 'font-lock-string-face' }], language);
  t.strictSame(await strings('unheard'), []);
});

t.test('any of its markers comes off a comment, and a marker in a string is none', async (t) => {
  await edits(t, '▮/* a */\n', 'C-x C-;', 'a\n▮', { name: 'a.kt' });
  await edits(t, 'val a = "//"▮', 'M-;', 'val a = "//" // ▮', { name: 'a.kt' });
  await edits(t, '▮val a = "//" // b', 'M-;', 'val a = "//" // ▮b', { name: 'a.kt' });
  await edits(t, '```sql\n▮a\n```\n', 'C-x C-;', '```sql\n-- a\n▮```\n', { name: 'a.md' });
});

t.test('the notices of shipped grammars are shipped, and none is a copyleft', async (t) => {
  const notices = readFileSync(shippedPath('dist/LICENSES.txt'), 'utf8');
  t.match(notices, /TextMate grammars: .*kotlin\.json/);
  t.notMatch(notices, /SPDX: +(?:L?GPL|GNU|MPL)/);
});
