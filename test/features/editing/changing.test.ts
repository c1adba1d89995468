import t from 'tap';
import { editCases } from '../../support/editing';
import { marked, start } from '../../support/sessions';

editCases(t, 'typing', [
  ['▮ab\nc', '<insert> x y z', 'xyz▮\nc'],
  ['▮日本', '<insert> x', 'x▮ 本'],
  ['a▮bc', '<insert> DEL', '▮ bc'],
  ['▮', 'C-q C-l C-q 1 0 1 RET C-q 6 0 x', '\fA0x▮'],
  ['▮', 'C-x 8 RET 1f600 RET', '😀▮'],
  ['▮', 'C-x 8 RET d800 RET', '▮', 'U+D800 is not a character'],
  ['▮', 'C-u 999999999 x', '▮', 'That is too much text for this command: the limit is 64 million characters'],
  ['▮', 'M-- x', '▮', "Can't insert something -1 times"],
]);

editCases(t, 'indenting plain text', [
  ['  ab ▮ cd', 'RET', '  ab\n  ▮cd'],
  ['ab▮ cd', 'M-2 RET', 'ab\n\n▮cd'],
  ['ab  cd\n▮', 'TAB TAB', 'ab  cd\n        ▮'],
  ['▮a\nb\n', 'C-x h C-x TAB <right> S-<right> <left> x', 'x▮  a\n  b\n'],
  ['▮\ta\n\tb\n', 'C-x h M-2 C-x TAB', '▮          a\n          b\n'],
  ['    a▮', 'S-TAB', '  a▮'],
  ['▮a\tb', 'C-x h M-x untabify RET', '▮a       b'],
  ['▮a        b', 'C-x h M-x tabify RET', '▮a\t b'],
  ['a ▮  b', 'M-x cycle-spacing RET C-x z', 'a▮b'],
  ['a ▮  b', 'M-x cycle-spacing RET C-x z z', 'a ▮  b'],
]);

const pairing = (keys: string) => `M-x electric-pair-mode RET ${keys}`;
editCases(
  t,
  'bracket pairing',
  [
    ['▮', pairing('( a'), '(a▮)'],
    ['▮', pairing('( a )'), '(a)▮'],
    ['▮', pairing('[ DEL'), '▮'],
    ['▮', pairing('" a "'), '"a"▮'],
    ['▮word', pairing('('), '(▮word'],
    ['▮)', pairing('('), '(▮)'],
    ['((a▮)', pairing(')'), '((a)▮)'],
    ['▮ab', pairing('M-x delete-selection-mode RET S-<end> ('), '(ab▮)'],
    ['▮', '(', '(▮'],
  ],
  { name: 'plain' },
);

editCases(t, 'nothing to act on', [
  ['a.▮\n\n', 'M-k', 'a.▮'],
  ['▮a', 'C-k C-e M-2 C-k C-e C-y', '▮'],
  ['a\nb\n▮', 'M-q', 'a\nb\n▮'],
  ['a\n▮bc', 'C-SPC C-f M-^', 'a\n▮bc'],
  ['▮    a', 'C-SPC C-f C-f M-- 2 C-x TAB', '  ▮a'],
]);

editCases(t, 'lines', [
  ['a▮b\nc', 'M-2 M-x duplicate-line RET', 'a▮b\nab\nab\nc'],
  ['▮a\nb\nc', 'C-SPC C-n C-n M-S-<down>', 'a\nb\n▮a\nb\nc'],
  ['a▮b\nc', 'M-<down>', 'c\na▮b'],
  ['a\nb\nc▮', 'M-2 M-<up>', 'c▮\na\nb'],
  ['▮a\nb\nc\nd\n', 'C-SPC C-n C-n M-<down> M-<down> DEL', 'c\nd\n▮'],
  ['a\n▮b\n', 'M-<down>', 'a\n▮b\n', 'End of buffer'],
  ['▮\uff21\n😀\nb\nB\n', 'C-x h M-x sort-lines RET', '▮B\nb\n\uff21\n😀\n'],
  ['▮a\nc\nb', 'C-x h C-u M-x sort-lines RET', '▮c\nb\na'],
  ['▮a1\nb\nc22', 'M-x flush-lines RET \\d RET', '▮b\n', 'Deleted 2 lines'],
]);

editCases(t, 'rectangles', [
  ['a▮bc\ndef', 'C-x SPC C-n C-f C-w', 'ac\nd▮f'],
  ['a▮bc\ndef', 'C-x SPC C-n C-f M-w M-< C-y', 'babc\ne▮def'],
  ['a▮bcd\ne', 'C-x SPC C-n C-f C-f C-t X RET', 'aXd\neX▮'],
  ['a▮bc\ndef', 'C-x SPC C-n C-f C-x C-u', 'aBc\ndE▮f'],
  ['▮a\nb', 'C-SPC C-n M-9 C-x r N', ' 9 a\n▮10 b'],
  ['a▮bc\ndef', 'C-x SPC C-n C-f C-x C-x C-x C-x', 'abc\nd▮ef'],
  ['▮ab', 'C-x SPC C-g C-SPC C-e C-w', '▮'],
]);

editCases(t, 'registers', [
  ['▮', 'M-5 C-x r n a M-2 C-x r + a C-x r i a', '7▮'],
  ['▮ab\ncd', 'C-SPC C-n C-f C-x r r a C-x r i a', 'ab\ncad\n c▮'],
  ['▮a b', 'M-@ C-x r s r C-e C-SPC C-b M-x prepend-to-register RET r C-x r i r', 'a ba▮b'],
  ['▮', 'C-x r j q', '▮', 'Register q is empty'],
]);

editCases(t, 'keyboard macros and repeating', [
  ['▮', 'C-x ( a b C-x ) C-x e e', 'ababab▮'],
  ['▮a\nb\nc\n', '<f3> <f3> SPC C-a C-n <f4> M-2 <f4>', '0 a\n1 b\n2 c\n▮'],
  ['▮abc', '<f3> M-x upcase-char RET C-f <f4> M-0 <f4>', 'ABC▮', 'End of buffer'],
  ['▮a b a b', '<f3> C-s b RET ! <f4> <f4>', 'a b! a b!▮'],
  ['▮a\nb\nc', '<f3> - <f4> C-SPC M-> C-x C-k r', '-a\n-b\n-▮c'],
  ['▮', '<f3> x <f4> C-x C-k n ex-it RET M-x ex-it RET', 'xx▮'],
  ['▮', '<f3> x <f4> C-u <f3> y <f4> <f4>', 'xyxy▮'],
  ['▮', '<f3> x C-g <f4>', 'x▮', 'No keyboard macro has been recorded'],
  ['▮', '<f3> x <f4> C-x C-k x m C-x r j m', 'xx▮'],
  ['▮a b c d', 'M-d C-x z z C-e C-y', ' da b c▮'],
  ['▮', 'M-2 x C-x z z', 'xxxxxx▮'],
]);

editCases(t, 'completing words', [
  ['alpha also al▮ alter', 'M-/', 'alpha also also▮ alter'],
  ['alpha also al▮ alter', 'M-/ M-/ M-/', 'alpha also alter▮ alter'],
  ['alpha al▮', 'M-/ M-/', 'alpha al▮', 'No further completion for al'],
  ['alpha Al▮', 'M-/', 'alpha Alpha▮'],
  ['getValue getv▮', 'M-/', 'getValue getValue▮'],
  ['zebra▮', 'C-x b other RET z M-/', 'zebra▮'],
]);

editCases(t, 'counting', [
  ['▮a 😀\nb c', 'M-x count-words RET', '▮a 😀\nb c', 'Buffer has 2 lines, 4 words and 7 characters'],
]);

editCases(
  t,
  'the standard keys',
  [
    ['a▮b\nc', 'C-x C-x C-v', 'c\n▮'],
    ['a▮b\nc', 'C-c <home> C-v', 'ab\n▮ab\nc'],
    ['▮ab', 'C-a <left> x', 'x▮ab'],
    ['▮a\nb\n', 'C-a TAB TAB S-TAB', '  a\n  b\n▮'],
    ['  ab▮', '<home> x <home> <home> y', 'y▮  xab'],
    ['x▮y', 'a <left> b C-z <right> C-z C-y C-y', 'xb▮ay'],
  ],
  { keymap: 'standard' },
);

const fill = 'M-2 M-0 C-x f M-q';
editCases(t, 'filling prose', [
  ['▮> one two three four\n> five six', fill, '▮> one two three four\n> five six'],
  ['▮> one\n> two three four five six', fill, '▮> one two three four\n> five six'],
  ['▮- one two three four five', fill, '▮- one two three four\n  five'],
  ['▮一二三四五六七八九十。十一', fill, '▮一二三四五六七八九\n十。十一'],
  ['▮一二\n三', 'M-q', '▮一二三'],
  ['  a\n▮  b c', 'M-q', '  a ▮b c'],
  ['▮a\nb\n\nc\nd\n', 'C-x h M-q', '▮a b\n\nc d\n'],
  ['▮', 'M-5 C-x f M-x auto-fill-mode RET ab SPC cd SPC ef SPC', 'ab cd\nef ▮'],
]);

editCases(
  t,
  'filling comments',
  [
    ['a();\n  // ▮one two three four five\nb();', fill, 'a();\n  // ▮one two three\n  // four five\nb();'],
    ['// a\n// ▮b\n//\n// c', 'M-q', '// a ▮b\n//\n// c'],
    ['/**\n * ▮a\n * b\n * @param c\n */', 'M-q', '/**\n * ▮a b\n * @param c\n */'],
    ['/** ▮one two three four five */', fill, '/** ▮one two three\n * four five */'],
    ['// ▮- one two three four five', fill, '// ▮- one two three\n//   four five'],
    ['a();▮\nb();', 'M-q', 'a();▮\nb();', 'There is no comment here to fill'],
    ['▮// a\n// b\nx();\ny();\n// c\n// d\n', 'C-x h M-q', '▮// a b\nx();\ny();\n// c d\n'],
  ],
  { name: 'a.ts' },
);

t.test('text properties travel through kill, yank, transposing and undo', async (t) => {
  const session = await start(t, { name: 'a.txt', text: '▮one two' });
  const bold = () =>
    session.buffer.properties.runs(0, 99, 'face').map(({ from, to }) => session.text.slice(from, to));
  session.buffer.properties.put(0, 3, { face: 'bold' });
  await session.keys('M-d M-d C-y');
  t.strictSame(bold(), ['one']);
  await session.keys('M-b M-t');
  t.strictSame([marked(session), bold()], ['two one▮', ['one']]);
  await session.keys('C-/ C-/ C-/ C-/');
  t.strictSame([session.text, bold()], ['one two', ['one']]);
});

t.test('a read-only buffer can still be killed from', async (t) => {
  const session = await start(t, { name: 'a.txt', text: '▮one' });
  await session.keys('C-x C-q M-d');
  t.match(session.message, /read-only/);
  await session.keys('C-x C-q C-y');
  t.equal(session.text, 'oneone');
});

t.test('an earlier kill can be chosen', async (t) => {
  const session = await start(t, { name: 'a.txt', text: '▮one two' });
  await session.keys('M-d C-f M-d M-y one RET');
  t.equal(marked(session), ' one▮');
});
