import t from 'tap';
import { editCases } from '../../support/editing';
import * as api from '../../../src/api/editing';
import { start } from '../../support/sessions';

t.test('strings', async (t) => {
  t.equal(api.upcase('straße ﬁsh λόγος'), 'STRASSE FISH ΛΌΓΟΣ');
  t.equal(api.downcase('ΟΔΟΣ Σ ΣΟΦΟΣ. İ'), 'οδος σ σοφος. i\u0307');
  t.equal(
    api.capitalize("ﬁSH ßa ǆungla ǄEP ŉa DON'T 'tis 3RD foo_bar"),
    "Fish Ssa ǅungla ǅep ʼNa Don't 'Tis 3rd Foo_Bar",
  );
  t.equal(api.capitalize('ᾳ ᾷ ᾀ ΐ და'), 'ᾼ \u0391\u0342\u0345 ᾈ \u0399\u0308\u0301 და');
  t.equal(api.capitalize("foo_bar don't", { wordCharacters: '_' }), "Foo_bar Don'T");
  t.equal(api.upcaseInitials('camelCase éTÉ 𐐨𐐨'), 'CamelCase ÉTÉ 𐐀𐐨');
});

t.test('a single character never becomes several', async (t) => {
  t.strictSame(['ß', 'ﬁ', 'é', 'ǆ'].map(api.upcaseChar), ['ß', 'ﬁ', 'É', 'Ǆ']);
  t.strictSame(['İ', 'Σ'].map(api.downcaseChar), ['İ', 'σ']);
  t.strictSame(['ǆ', 'ﬁ'].map(api.capitalizeChar), ['ǅ', 'ﬁ']);
  t.equal(api.upcaseInitialsChar('a'), 'A');
  t.throws(() => api.upcaseChar('ab'), RangeError);
});

editCases(t, 'commands', [
  ['aß ßc▮ d', 'M-- 2 M-u', 'ASS SSC▮ d'],
  ['▮straße x', 'M-u', 'STRASSE▮ x'],
  ['▮straße x', 'M-u C-/', '▮straße x'],
  ['▮ONE', 'x C-a M-l M-b M-l C-/', '▮xone'],
  ['▮foo_bar', 'M-c M-c', 'Foo_Bar▮'],
]);

t.test('case-symbols-as-words', async (t) => {
  const session = await start(t, { name: 'a.ts', text: '▮foo_bar baz_QUX' });
  session.buffer.set('case-symbols-as-words', true);
  await session.keys('C-SPC C-e M-x capitalize-region RET');
  t.equal(session.text, 'Foo_bar Baz_qux');
});

t.test('when the length changes, everything keeps its place', async (t) => {
  const session = await start(t, { name: 'a.txt', text: '12 aßb ﬁc 34' });
  const { buffer } = session;
  const marker = buffer.makeMarker(5);
  const overlay = buffer.makeOverlay(7, 9);
  buffer.properties.put(4, 5, { face: 'bold' });
  const heard = [];
  buffer.onChange(({ edits }) => heard.push([edits[0].from, edits.at(-1).to]));
  const places = () => [
    buffer.charAfter(marker.position),
    buffer.slice(overlay.start, overlay.end),
    ...buffer.properties.runs(0, 99, 'face').map(({ from, to }) => buffer.slice(from, to)),
  ];
  await session.keys('C-SPC C-e C-x C-u');
  t.strictSame([session.text, session.point, ...places()], ['12 ASSB FIC 34', 14, 'B', 'FIC', 'SS']);
  t.strictSame(heard, [[3, 9]], 'one change, over just what differs');
  await session.keys('C-/');
  t.strictSame([session.text, ...places()], ['12 aßb ﬁc 34', 'b', 'ﬁc', 'ß']);
});
