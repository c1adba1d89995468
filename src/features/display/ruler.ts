import { command, concat, fillColumn, minorMode, propertize, type RichText, type Window } from '../../api';
import { headerLineFormat } from '../../api/internal';
import { setForNow } from './visual-modes';

const LOOK = { keymap: 'ruler-map', pointer: 'hand', 'help-echo': 'Click to set the fill column' };

function ruler({ viewport, point }: Window): RichText {
  const { hscroll, geometry, buffer } = viewport;
  const marks = Array.from({ length: geometry.text }, (_, index): string =>
    (hscroll + index + 1) % 5 === 0 ? '+' : '·',
  );
  for (let column = 10 * Math.ceil((hscroll + 1) / 10); column <= hscroll + marks.length; column += 10) {
    const digits = String(column).split('');
    if (column - digits.length >= hscroll)
      marks.splice(column - hscroll - digits.length, digits.length, ...digits);
  }
  const fill = buffer.get(fillColumn) - 1 - hscroll;
  const current = viewport.columnOf(point) - hscroll;
  if (fill >= 0 && fill < marks.length) marks[fill] = '¶';
  const spans = [{ from: current, to: current + 1, properties: { face: { inverse: true } } }];
  return concat(
    propertize(' ', { display: { space: { alignTo: 'left' } } }),
    propertize({ text: marks.join(''), spans }, LOOK),
  );
}

export const rulerMode = [
  minorMode({
    name: 'ruler-mode',
    doc: "Show the columns in a header line, with point's and the fill column marked.",
    setup: (buffer) => setForNow(buffer, headerLineFormat, ruler),
  }),
  command({
    name: 'ruler-set-fill-column',
    doc: 'Make the column of the ruler that is clicked the fill column.',
    hidden: true,
    run({ editor, event }) {
      const window = event && editor.display.pointer.targetOf(event)?.window;
      if (!window) return;
      const { viewport, bounds, buffer } = window;
      buffer.set(
        fillColumn,
        Math.max(1, (event.column ?? 0) - bounds.left - viewport.geometry.textLeft + viewport.hscroll + 1),
      );
      editor.message(`The fill column is ${buffer.get(fillColumn)}`);
    },
  }),
];
