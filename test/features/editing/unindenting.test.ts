import t from 'tap';
import { editCases } from '../../support/editing';

const above = 'if a:\n    if b:\n        c\n';

for (const keymap of ['emacs', 'standard'])
  editCases(
    t,
    `Backspace in indentation goes back a step (${keymap})`,
    [
      [`${above}        ▮d`, 'DEL', `${above}    ▮d`],
      [`${above}        ▮`, 'DEL DEL', `${above}▮`],
      [`${above}      ▮d`, 'DEL', `${above}    ▮d`],
      [`${above}    ▮    d`, 'DEL', `${above}▮    d`],
      ['if a:\n  if b:\n    c\n    ▮d', 'DEL', 'if a:\n  if b:\n    c\n  ▮d'],
      ['if a:\n\tif b:\n\t\t▮c', 'DEL', 'if a:\n\tif b:\n\t▮c'],
      ['if a:\n\tb(\n\t  ▮c)', 'DEL', 'if a:\n\tb(\n\t▮c)'],
      ['a =     ▮1', 'DEL', 'a =    ▮1'],
    ],
    { name: 'a.py', keymap },
  );

editCases(t, 'an argument counts characters', [[`${above}    ▮d`, 'C-u 1 DEL', `${above}   ▮d`]], {
  name: 'a.py',
});
editCases(t, 'in prose it takes one space', [['a\n    ▮b', 'DEL', 'a\n   ▮b']], { name: 'a.txt' });
editCases(t, 'the option turns it off', [[`${above}    ▮d`, 'DEL', `${above}   ▮d`]], {
  name: 'a.py',
  init: ({ options }) => options.set('backspace-unindents', false),
});
