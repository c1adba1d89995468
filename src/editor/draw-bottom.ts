// The rows under the windows: a message, or a prompt with its candidates.
import { clamp } from '../base/ranges';
import { stringWidth } from '../base/widths';
import { concat, plainText, type RichText, styled } from '../buffer/styled-text';
import { type GridRow, type ScreenPosition, sliceRow } from '../display/grid';
import { RowBuilder, wrapText } from '../display/row-builder';
import type { Match } from './completion';
import { drawText } from './draw-window';
import type { Editor } from './editor';
import type { Prompt } from './minibuffer';

const MAX_CANDIDATE_ROWS = 8;

/** Rows, and the cursor's cell among them if it is there. */
export interface Bottom {
  readonly rows: GridRow[];
  readonly cursor: ScreenPosition | null;
}

function drawMessage(editor: Editor, message: RichText, maxRows: number): Bottom {
  const { faces, host, echo } = editor;
  const builders = wrapText(message, faces, faces.base, host.columns, maxRows);
  const cursor = {
    row: builders.length - 1,
    column: Math.min(host.columns - 1, builders[builders.length - 1].width),
  };
  return {
    rows: builders.map((builder) => builder.finish(faces.base)),
    cursor: echo.hasCursor ? cursor : null,
  };
}

function marked({ text, offsets }: Match): RichText {
  return {
    text,
    spans: offsets.map((from) => ({ from, to: from + 1, properties: { face: 'completions-common-part' } })),
  };
}

function drawCandidates({ faces, host }: Editor, { matches, selected }: Prompt, height: number): GridRow[] {
  const first = clamp(selected - (height >> 1), 0, Math.max(0, matches.length - height));
  const shown = matches.slice(first, first + height);
  const annotationColumn = Math.max(...shown.map(({ text }) => stringWidth(text))) + 3;
  return Array.from({ length: height }, (_, index) => {
    const match = shown.at(index);
    const style = match && first + index === selected ? faces.style('completions-highlight') : faces.base;
    const row = new RowBuilder(faces, host.columns).pad(1, style);
    if (match) row.text(marked(match), style);
    if (match?.annotation)
      row.pad(annotationColumn, style).text(styled(match.annotation, 'completions-annotations'), style);
    return row.finish(style);
  });
}

function drawPrompt(editor: Editor, prompt: Prompt, maxRows: number): Bottom {
  const { faces, host, echo } = editor;
  const { window, options, buffer } = prompt;
  const listHeight = options.completion ? Math.min(MAX_CANDIDATE_ROWS, maxRows - 1) : 0;
  const label = wrapText(
    styled(options.prompt, 'minibuffer-prompt'),
    faces,
    faces.base,
    host.columns,
    Math.max(1, maxRows - listHeight - 1),
  );
  // The input goes beside the prompt if that leaves it room, and under it otherwise.
  const beside =
    label[label.length - 1].width <= host.columns - 12 ? label.pop()! : new RowBuilder(faces, host.columns);
  const left = beside.width;
  window.place({
    top: 0,
    left,
    width: host.columns - left,
    height: Math.max(1, maxRows - listHeight - label.length),
  });
  window.viewport.start = 0;
  const height = window.viewport.rows().length;
  window.place({ ...window.bounds, top: host.rows - listHeight - height, height });
  const { rows, cursor } = drawText(editor, window);
  const lead = (index: number): GridRow =>
    (index === 0 ? beside : new RowBuilder(faces, left)).finish(faces.base);
  const input = rows.map((row, index) => [...sliceRow(lead(index), 0, left), ...row]);
  const end = window.viewport.cellOf(buffer.end);
  const count = options.completion
    ? styled(` ${prompt.selected + 1 || '*'}/${prompt.matches.length} `, 'shadow')
    : '';
  const note = plainText(echo.current) === '' ? count : concat(' [', echo.current, ']');
  if (end && note !== '') {
    const used = left + end.column + 1;
    const start = note === count ? Math.max(used, host.columns - plainText(count).length) : used;
    const tail = new RowBuilder(faces, Math.max(0, host.columns - start)).text(note, faces.base);
    input[end.row] = [...sliceRow(input[end.row], 0, start), ...tail.finish(faces.base)];
  }
  return {
    rows: [
      ...label.map((row) => row.finish(faces.base)),
      ...input,
      ...drawCandidates(editor, prompt, listHeight),
    ],
    cursor:
      editor.window === window && cursor
        ? { row: label.length + cursor.row, column: left + cursor.column }
        : null,
  };
}

/** The bottom of the screen, which takes at most half of it. */
export function drawBottom(editor: Editor): Bottom {
  const maxRows = Math.max(1, editor.host.rows >> 1);
  const prompt = editor.minibuffer.active;
  return prompt && !editor.echo.hasCursor
    ? drawPrompt(editor, prompt, maxRows)
    : drawMessage(editor, editor.echo.current, maxRows);
}
