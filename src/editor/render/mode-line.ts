import { option } from '../../buffer/options';
import { columnAt } from '../../buffer/columns';
import { concat, propertize, type RichText, styled } from '../../buffer/styled-text';
import { blankRun, type GridRow, type Run, sliceRow } from '../../display/grid';
import { type StringLine, stringLine } from '../../display/string-line';
import type { Style } from '../../faces/style';
import type { Editor } from '../editor';
import type { Installable } from '../extension';
import { surfaceOf } from './surface';
import type { Window } from '../windows/window';

/** Past this many units into a line the column shown counts units, since counting cells has no bound. */
const MAX_MEASURED_UNITS = 4096;

/** The columns between two segments. */
const GAP = 2;

/** One item in the mode line. */
export interface ModeLineSegment {
  readonly name: string;
  readonly side: 'left' | 'right';
  /** Its place on its side, from the left. When room is short, the highest on the right go first. */
  readonly order: number;
  /** Null or empty to show nothing. It runs for each frame, so it must be quick. */
  readonly render: (window: Window, editor: Editor) => RichText | null;
  /** The name of the command that a click on it runs. */
  readonly command?: string;
}

/** Declares an item of the mode line. */
export function modeLineSegment(segment: ModeLineSegment): Installable {
  return { install: (editor) => editor.display.segments.define(segment) };
}

const modeLinePlainMarks = option({
  name: 'mode-line-plain-marks',
  doc: 'Whether the mode line shows unsaved changes as ● and says "read-only", in place of `**` and `%%`.',
  type: 'boolean',
  default: false,
});

export const standardSegments = [
  modeLinePlainMarks,
  modeLineSegment({
    name: 'buffer',
    command: 'switch-to-buffer',
    side: 'left',
    order: 10,
    render({ buffer }) {
      const { readOnly, modified } = buffer;
      const name = styled(buffer.name, 'mode-line-buffer-id');
      if (surfaceOf(buffer)) return name;
      return buffer.get(modeLinePlainMarks)
        ? concat(name, readOnly ? ' (read-only)' : modified ? ' ●' : '')
        : concat(readOnly ? '%% ' : modified ? '** ' : '-- ', name);
    },
  }),
  modeLineSegment({
    name: 'position',
    command: 'goto-line',
    side: 'left',
    order: 20,
    render({ buffer, point }) {
      if (surfaceOf(buffer)) return null;
      const offset = point - buffer.lineStart(point);
      return `${buffer.text.lineAt(point) + 1}:${(offset > MAX_MEASURED_UNITS ? offset : columnAt(buffer, point)) + 1}`;
    },
  }),
  modeLineSegment({
    name: 'narrowing',
    command: 'widen',
    side: 'left',
    order: 30,
    render: ({ buffer }) => (buffer.narrowed ? 'Narrow' : null),
  }),
  modeLineSegment({
    name: 'loading',
    side: 'left',
    order: 40,
    render: ({ buffer }) => (buffer.loading ? 'Loading' : null),
  }),
  modeLineSegment({
    name: 'major-mode',
    command: 'choose-major-mode',
    side: 'right',
    order: 10,
    render: ({ buffer }) => buffer.mode.label,
  }),
  modeLineSegment({
    name: 'minor-modes',
    command: 'describe-mode',
    side: 'right',
    order: 20,
    render: ({ buffer }, { modes }) =>
      modes
        .active(buffer)
        .flatMap((name) => modes.minor.find(name)?.lighter ?? [])
        .join(' '),
  }),
];

function sameText(a: RichText, b: RichText): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b;
  return (
    a.text === b.text &&
    a.spans.length === b.spans.length &&
    a.spans.every(({ from, to, properties }, index) => {
      const other = b.spans[index];
      if (from !== other.from || to !== other.to) return false;
      for (const name in properties) if (properties[name] !== other.properties[name]) return false;
      for (const name in other.properties) if (!(name in properties)) return false;
      return true;
    })
  );
}

/** A segment's text with what makes it answer the mouse, if the keymap has clicks on the mode line. */
function clickable({ commands, keymaps }: Editor, { command }: ModeLineSegment, text: RichText): RichText {
  if (!command || !keymaps.get('mode-line').lookup(['<mouse-1>'])) return text;
  const help = (): string | null => commands.find(command)?.doc ?? null;
  return propertize(text, { command, 'mouse-face': 'highlight', 'help-echo': help });
}

/** Lays out a segment. Some change at every key, so what only the mouse needs is made when it asks. */
function lineOf(
  editor: Editor,
  window: Window,
  segment: ModeLineSegment,
  text: RichText,
  style: Style,
): StringLine {
  const lay = (rich: RichText): StringLine =>
    stringLine(rich, style, 0, window.bounds.width, window.viewport.layout, editor.faces);
  const { runs, width } = lay(text);
  let glyphs: StringLine['glyphs'] | undefined;
  return {
    runs,
    width,
    get glyphs() {
      return (glyphs ??= lay(clickable(editor, segment, text)).glyphs);
    },
  };
}

/** A segment as it was last shown. */
interface Shown {
  readonly text: RichText;
  readonly line: StringLine;
}

/** Draws one window's mode line, laying out only the segments that have changed. */
export class ModeLine {
  /** The segments of the last frame, each with its column. */
  placed: { readonly left: number; readonly line: StringLine }[] = [];
  private readonly shown = new Map<ModeLineSegment, Shown>();
  private look: { style: Style; width: number; revision: number } | null = null;

  draw(editor: Editor, window: Window): GridRow {
    const { faces, display } = editor;
    const { width } = window.bounds;
    const { look } = this;
    const style = faces.style(
      window === (editor.window.side ? editor.window : editor.windows.main)
        ? 'mode-line'
        : 'mode-line-inactive',
    );
    if (look?.style !== style || look.width !== width || look.revision !== faces.revision) {
      this.shown.clear();
      this.look = { style, width, revision: faces.revision };
    }
    const right: StringLine[] = [];
    const runs: Run[] = [];
    let column = 0;
    const place = (left: number, line: StringLine): void => {
      runs.push(blankRun(left - column, style), ...line.runs);
      this.placed.push({ left, line });
      column = left + line.width;
    };
    this.placed = [];
    let needed = 1;
    for (const segment of display.segments.inOrder) {
      const text = display.guarded(segment, () => segment.render(window, editor));
      if (!text) continue;
      let shown = this.shown.get(segment);
      if (!shown || !sameText(shown.text, text))
        this.shown.set(segment, (shown = { text, line: lineOf(editor, window, segment, text, style) }));
      if (segment.side === 'left') place(column > 0 ? column + GAP : 1, shown.line);
      else {
        right.push(shown.line);
        needed += GAP + shown.line.width;
      }
    }
    while (right.length > 0 && column + needed > width) needed -= GAP + right.pop()!.width;
    for (const line of right) place(line === right[0] ? width - needed + GAP : column + GAP, line);
    if (column < width) runs.push(blankRun(width - column, style));
    return column > width ? sliceRow(runs, 0, width) : runs;
  }
}
