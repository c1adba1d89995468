// Minor modes that change only how a buffer looks.
import {
  type Buffer,
  concat,
  decorator,
  type Disposer,
  face,
  type FaceSpan,
  fillColumn,
  minorMode,
  type Option,
  styled,
  type Viewport,
} from '../../api';
import {
  bufferDisplayTable,
  leftMarginWidth,
  rightMarginWidth,
  truncateLines,
  wordWrap,
  onceLoaded,
} from '../../api/internal';

/** Gives an option a value in a buffer. The result puts back what was there. */
export function setForNow<T>(buffer: Buffer, option: Option<T>, value: T): Disposer {
  const before = buffer.hasLocal(option) ? buffer.get(option) : undefined;
  buffer.set(option, value);
  return () => buffer.set(option, before);
}

const visualLineMode = minorMode({
  name: 'visual-line-mode',
  doc: 'Wrap long lines between words.',
  lighter: 'Wrap',
  setup(buffer) {
    const undo = [setForNow(buffer, wordWrap, true), setForNow(buffer, truncateLines, false)];
    return () => undo.forEach((each) => each());
  },
});

const visualFillColumnMode = minorMode({
  name: 'visual-fill-column-mode',
  doc: 'Widen the margins so that the text is `fill-column` wide, in the middle of the window.',
  setup(buffer, editor) {
    const fitted = new Set<Viewport>();
    const stop = editor.hooks.add('pre-redisplay', () => {
      for (const { viewport } of editor.windows.all()) {
        if (viewport.buffer !== buffer) continue;
        const { areas, text } = viewport.geometry;
        const margins = areas.reduce(
          (sum, { area, width }) => sum + (area.endsWith('margin') ? width : 0),
          0,
        );
        const spare = Math.min(
          2 * leftMarginWidth.maximum!,
          Math.max(0, text + margins - buffer.get(fillColumn)),
        );
        fitted.add(viewport);
        if (viewport.get(leftMarginWidth) + viewport.get(rightMarginWidth) === spare) continue;
        viewport.set(leftMarginWidth, spare >> 1);
        viewport.set(rightMarginWidth, spare - (spare >> 1));
      }
    });
    return () => {
      stop();
      for (const viewport of fitted)
        for (const option of [leftMarginWidth, rightMarginWidth]) viewport.set(option, undefined);
    };
  },
});

const whitespaceMode = minorMode({
  name: 'whitespace-mode',
  title: 'Toggle Whitespace',
  doc: 'Show spaces, tabs and line ends as marks, and colour the blanks that end a line.',
  lighter: 'ws',
  setup: (buffer) =>
    setForNow(buffer, bufferDisplayTable, {
      ...buffer.get(bufferDisplayTable),
      ' ': styled('·', 'whitespace'),
      '\xa0': styled('¤', 'whitespace'),
      '\t': concat(styled('»', 'whitespace'), '\t'),
      '\n': styled('$', 'whitespace'),
    }),
});

function trailingBlanks(buffer: Buffer, from: number, to: number): FaceSpan[] {
  const spans: FaceSpan[] = [];
  for (const { index, 0: blanks } of buffer.slice(from, to).matchAll(/[ \t]+/g)) {
    const end = from + index + blanks.length;
    if (end === buffer.lineEnd(end) && end !== buffer.point)
      spans.push({ from: from + index, to: end, face: 'trailing-whitespace' });
  }
  return spans;
}

export const visualModes = [
  visualLineMode,
  visualFillColumnMode,
  whitespaceMode,
  face('whitespace', 'The marks for spaces, tabs and line ends.', { inherit: 'shadow' }),
  face('trailing-whitespace', 'Blanks at the end of a line.', { inherit: 'error', underline: true }),
  face('hl-line', "Point's line, in `hl-line-mode`.", { inherit: 'highlight', extend: true }),
  minorMode({ name: 'hl-line-mode', doc: "Highlight point's line." }),
  onceLoaded(
    decorator({
      name: 'visual-modes',
      priority: -50,
      spans({ buffer, point }, from, to) {
        const { minorModes } = buffer;
        if (minorModes.size === 0) return [];
        const blanks = minorModes.has(whitespaceMode.name) ? trailingBlanks(buffer, from, to) : [];
        if (!minorModes.has('hl-line-mode') || buffer.markActive) return blanks;
        return [{ from: buffer.lineStart(point), to: buffer.lineEnd(point) + 1, face: 'hl-line' }, ...blanks];
      },
    }),
  ),
];
