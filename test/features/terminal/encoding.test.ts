import t from 'tap';
import { encodeKey, encodeMouse, encodePaste } from '../../../src/features/terminal/encoding';
import { InputDecoder } from '../../../src/terminal/input-decoder';

function decoded(text: string) {
  const events = [];
  const decoder = new InputDecoder({ event: (event) => events.push(event), reply() {} });
  decoder.write(text);
  decoder.flush();
  return events;
}

t.test("what is sent for a key is read back as that key by the editor's own decoder", async (t) => {
  const named = 'up down left right home end prior next insert delete f1 f2 f4 f5 f12'.split(' ');
  const keys = [
    ...'a Z é 日 😀 SPC RET TAB S-TAB DEL ESC C-a C-j C-SPC C-\\ C-_ M-b M-B M-DEL M-RET C-M-f'.split(' '),
    ...named.flatMap((name) => ['', 'C-', 'M-', 'S-', 'C-M-S-'].map((held) => `${held}<${name}>`)),
  ];
  for (const applicationCursorKeysMode of [false, true])
    t.strictSame(
      keys.flatMap((key) => decoded(encodeKey(key, { applicationCursorKeysMode }))),
      keys.map((key) => ({ key })),
    );
});

t.strictSame(
  ['C-S-a', 'S-RET', 'C-<backspace>', 'S-<backspace>', 'C-;', 'C-6', 's-a', '<f30>'].map((key) =>
    encodeKey(key, { applicationCursorKeysMode: false }),
  ),
  ['\x01', '\r', '\b', '\x7f', ';', '\x1e', '', ''],
  'keys of the newer protocols send what they always have',
);

t.equal(
  encodePaste('a\x1b[201~\x03\tb\r\nc\n', { bracketedPasteMode: true }),
  '\x1b[200~a[201~\tb\rc\r\x1b[201~',
);

t.test('mouse reports', async (t) => {
  const cell = { row: 2, column: 300 };
  const keys = ['<down-mouse-1>', 'C-<mouse-3>', '<wheel-down>', 'M-<drag-mouse-2>', '<mouse-movement>'];
  t.strictSame(
    keys.flatMap((key) => decoded(encodeMouse(key, cell, 'any', true))),
    keys.map((key) => ({ key, ...cell })),
  );
  t.strictSame(
    (['none', 'x10', 'vt200', 'drag'] as const).map(
      (mode) => keys.filter((key) => encodeMouse(key, cell, mode, true)).length,
    ),
    [0, 1, 3, 4],
  );
  t.equal(encodeMouse('<mouse-1>', { row: 0, column: 1 }, 'vt200', false), '\x1b[M#"!');
  t.equal(encodeMouse('<mouse-1>', cell, 'vt200', false), '', 'the old form has no room for that column');
});
