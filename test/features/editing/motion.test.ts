import t from 'tap';
import { editCases } from '../../support/editing';

editCases(t, 'the cursor crosses whole graphemes', [
  ['▮e\u0301x', 'C-f', 'e\u0301▮x'],
  ['👨‍👩‍👧🇫🇷🇩🇪▮', 'M-2 C-b', '👨‍👩‍👧▮🇫🇷🇩🇪'],
  ['a▮\r\nb', 'C-f', 'a\r\n▮b'],
  ['a\r\n▮b', 'C-b', 'a▮\r\nb'],
  ['xe\u0301▮', 'DEL', 'x▮'],
  ['a▮b', 'C-u C-f', 'ab▮', 'End of buffer'],
]);

editCases(t, 'words end where the script changes', [
  ['▮abcПривет', 'M-f', 'abc▮Привет'],
  ['▮漢字かな カ', 'M-f', '漢字かな▮ カ'],
  ['▮cafe\u0301s x', 'M-f', 'cafe\u0301s▮ x'],
]);

editCases(t, 'vertical motion keeps its column', [
  ['abc▮d\nx\nabcd', 'C-n C-n', 'abcd\nx\nabc▮d'],
  ['a▮bc\nabc\nabc', 'C-x C-n C-e C-n', 'abc\na▮bc\nabc'],
  ['a▮bc\nabc\nabc', 'C-x C-n C-u C-x C-n C-e C-n', 'abc\nabc▮\nabc'],
  [`▮${'x'.repeat(100)}\ny`, 'M-x next-logical-line RET', `${'x'.repeat(100)}\n▮y`],
  ['a\n▮b', 'M-2 C-a', 'a\n▮b'],
]);

editCases(t, 'sentences and pages', [
  ['▮One (a.) Two.', 'M-e', 'One (a.)▮ Two.'],
  ['▮一。二。', 'M-e', '一。▮二。'],
  ['▮a\n\f\nb\n\f\nc', 'M-2 C-x ]', 'a\n\f\nb\n\f▮\nc'],
  ['a\n\f\nb\n\f▮\nc', 'C-x [', 'a\n\f▮\nb\n\f\nc'],
  ['a\n\f\n▮b\n\f\nc', 'C-x C-p C-w', 'a\n\f▮\nc'],
  ['a\n\f\n▮b\n\f\nc', 'C-x n p M-> x C-x n w', 'a\n\f\nb\nx▮\f\nc'],
]);

editCases(t, 'going to a line', [
  ['▮a\nbcd\ne', 'M-g g 2:3 RET', 'a\nbc▮d\ne'],
  ['▮a\nb\nc', 'M-3 M-g g', 'a\nb\n▮c'],
  ['▮a\nb', 'M-g g x RET', '▮a\nb', 'Not a line number: x'],
  ['▮a\nb\nc', 'C-SPC C-f C-x n n M-g g 3 RET', 'a\nb\n▮c'],
]);

editCases(
  t,
  'brackets in strings do not count',
  [
    ['▮(a ")" "\\")") b', 'C-M-f', '(a ")" "\\")")▮ b'],
    ['(a "(" ▮b)', 'C-M-u', '▮(a "(" b)'],
    ['(a▮)', 'C-M-f', '(a▮)', 'No next expression'],
    ['▮(a', 'C-M-f', '▮(a', 'Unbalanced brackets'],
  ],
  { name: 'plain' },
);

editCases(
  t,
  'in code, neither do those in comments',
  [
    ['f(a, /* ( */ "(", ▮b);', 'C-M-u', 'f▮(a, /* ( */ "(", b);'],
    ['x = ▮[1, "]"];', 'C-M-k', 'x = ▮;'],
  ],
  { name: 'a.ts' },
);

editCases(t, 'the mark and the region', [
  ['▮a b c', 'C-SPC M-f C-SPC M-f C-SPC M-f C-u C-SPC C-u C-SPC', 'a▮ b c'],
  ['▮abc', 'S-<right> S-<right> DEL', '▮c'],
  ['▮abc', 'S-<right> C-f DEL', 'a▮c'],
  ['▮abc', 'S-<right> C-g C-SPC C-f C-f DEL', 'a▮'],
  ['▮abc', 'C-SPC C-f x', 'ax▮bc'],
  ['▮abc', 'M-x delete-selection-mode RET C-SPC C-f x', 'x▮bc'],
  ['a▮bc', 'C-SPC C-g C-e C-x b other RET C-x C-SPC', 'a▮bc'],
]);
