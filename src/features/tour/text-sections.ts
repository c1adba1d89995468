// The parts of the tour that are about text: faces, overlays, hidden text and the `display` property.
import {
  addToInvisibilitySpec,
  concat,
  type DisplaySpec,
  type FaceRef,
  type ModificationHook,
  propertize,
  removeFromInvisibilitySpec,
  type RichText,
  styled,
} from '../../api';
import type { Page } from './page';

function shownAs(text: string, display: DisplaySpec, face?: FaceRef): RichText {
  return propertize(text, { display, face });
}

export function faces(page: Page): void {
  const samples = (looks: Record<string, FaceRef>): RichText[] =>
    Object.entries(looks).map(([name, face]) => concat(styled(name, face), ' '));
  page.heading('Faces');
  page.example(
    'attributes',
    ...samples({
      bold: 'bold',
      faint: { faint: true },
      italic: 'italic',
      struck: { strikeThrough: true },
      inverse: { inverse: true },
    }),
  );
  page.example(
    'underlines',
    ...samples({
      line: 'underline',
      curly: { underline: 'curly', underlineColor: 'red' },
      double: { underline: 'double' },
      dotted: { underline: 'dotted', underlineColor: '#40c0ff' },
    }),
  );
  page.example(
    'colours',
    ...samples({
      'by name': { foreground: 'magenta' },
      '#rrggbb': { foreground: '#102030', background: '#ffcc66' },
      inherited: { inherit: 'success', bold: true },
    }),
  );
  page.example('escapes', 'control \x01, reordering \u202e, bad byte \udcff');
}

export function overlays(page: Page): void {
  const { buffer, editor } = page;
  page.heading('Overlays and text properties');
  page.label('strings');
  page
    .covered('text')
    .put('before-string', styled('before[', 'success'))
    .put(
      'after-string',
      styled(']after,\n                  and a second row that is not in the buffer', 'warning'),
    );
  page.add('\n');
  page.label('priority');
  const low = page.covered('low, high in the middle, low').put('face', 'lazy-highlight');
  buffer
    .makeOverlay(low.start! + 5, low.end! - 5)
    .put('face', 'isearch')
    .put('priority', 1);
  page.add('\n');
  page.label('window');
  page
    .covered('marked only in the window that opened the tour')
    .put('face', 'match')
    .put('window', editor.window);
  page.add('\n');
  page.example(
    'mouse',
    propertize('Point here', {
      'mouse-face': 'highlight',
      'help-echo': 'This is help-echo',
      pointer: 'hand',
    }),
    ' for help and a hand, ',
    propertize('here', { pointer: 'hourglass', face: 'italic' }),
    ' to wait',
  );
  page.label('keymap');
  page.covered('with point in here, = describes the character').put('keymap', 'display-tour-map');
  page.add('\n');
  page.label('editing');
  const report: ModificationHook = ({ after, from, to }) =>
    after && editor.message(`The hook saw ${from}..${to} change`);
  page
    .covered('[type between these brackets]')
    .put('local-map', 'text-mode')
    .put('face', 'underline')
    .put('modification-hooks', report);
  page.add(' ', styled('but not here', 'italic'), '\n');
}

export function hiddenText(page: Page): void {
  const { buffer } = page;
  let folded = true;
  const fold = (): void => {
    if (folded) addToInvisibilitySpec(buffer, 'tour', { ellipsis: true });
    else removeFromInvisibilitySpec(buffer, 'tour');
  };
  fold();
  page.heading('Invisible text');
  page.label('ellipsis');
  page.add(
    page.button('fold', 'Hide or show the text', () => {
      folded = !folded;
      fold();
    }),
    'search for the word after this',
  );
  page.covered(': treasure,\n  which was hidden with this line').put('invisible', 'tour');
  page.add('\n');
  page.example('by indentation', page.cycle('selective-display', 0, 4, 2));
  page.add('  two columns in\n    four columns in\n');
}

export function displaySpecs(page: Page): void {
  const { buffer } = page;
  const block = (space: Extract<DisplaySpec, { space: unknown }>['space']): RichText =>
    shownAs(' ', { space }, { inverse: true });
  page.heading('The display property');
  page.example('replacement', 'the text "lambda" shows as ', shownAs('lambda', 'λ', 'success'));
  page.example(
    'width',
    block({ width: 4 }),
    ' 4 columns ',
    block({ width: ['*', 2, 'cm'] }),
    ' 2 cm ',
    block({ relativeWidth: 3 }),
    ' 3 times',
  );
  page.example(
    'align-to',
    shownAs(' ', { space: { alignTo: ['-', 'center', 3] } }),
    'centre',
    shownAs(' ', { space: { alignTo: ['-', 'right', 5] } }),
    'right',
  );
  page.example(
    'margins',
    shownAs(' ', [{ leftMargin: styled('L', 'success') }, { rightMargin: styled('R', 'success') }]),
    'one letter on each side  ',
    page.cycle('fringes-outside-margins', false, true),
  );
  const away = ({ position }: { position: number }): boolean =>
    buffer.lineStart(position) !== buffer.lineStart(buffer.point);
  page.example(
    'conditional',
    shownAs('point is on this line', { when: away, spec: 'move point to this line' }),
  );
  page.label('line-height');
  page.add(
    'a blank row above and below, in one line',
    propertize('\n', { 'line-height': 2, 'line-spacing': 1 }),
  );
  page.example('line-spacing', page.cycle('line-spacing', 0, 1));
  page.example(
    'display table',
    'a tab\tand \x07  ',
    page.button('whitespace-mode', 'Show blanks through a display table', () =>
      page.editor.run('whitespace-mode'),
    ),
    page.cycle('ctl-arrow', true, false),
    page.cycle('tab-width', 8, 4),
  );
}
