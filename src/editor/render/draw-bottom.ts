// The rows under the windows: a message, a question, or a prompt with its candidates.
import { stringWidth } from '../../base/widths';
import { option } from '../../buffer/options';
import { concat, plainText, type RichText, spansOf, styled } from '../../buffer/styled-text';
import { type GridRow, type ScreenPosition, sliceRow } from '../../display/grid';
import { RowBuilder, wrapText } from '../../display/row-builder';
import type { Style } from '../../faces/style';
import { drawCandidates } from './draw-candidates';
import { drawText } from './draw-window';
import type { Editor } from '../editor';
import type { Prompt } from '../prompts/prompt';

/** With fewer cells than this left beside a prompt, the input goes on a row of its own. */
const MIN_INPUT_WIDTH = 12;
/** A prompt is laid out up to this many rows, of which the last are shown. */
const MAX_LABEL_ROWS = 200;

export const completionsMaxHeight = option({
  name: 'completions-max-height',
  doc: 'How many candidates a prompt shows at once.',
  type: 'integer',
  minimum: 0,
  default: 8,
});

/** Rows, and the cursor's cell among them if it is there. */
export interface Bottom {
  readonly rows: GridRow[];
  readonly cursor: ScreenPosition | null;
}

function baseStyle({ echo, faces }: Editor): Style {
  return echo.flashing ? faces.style({ inverse: true }) : faces.base;
}

/** Line breaks in place of the spaces where a message would otherwise wrap inside a word. Only `maxRows` are done. */
function brokenAtSpaces(message: RichText, width: number, maxRows: number): RichText {
  const text = plainText(message);
  let used = 0;
  const head = text.slice(0, width * maxRows).replace(/\n| ?[^ \n]+| /g, (word) => {
    const cells = stringWidth(word);
    const breaks = word[0] === ' ' && used > 0 && used + cells > width && cells <= width;
    used = word === '\n' ? 0 : breaks ? cells - 1 : ((used + cells - 1) % width) + 1;
    return breaks ? `\n${word.slice(1)}` : word;
  });
  return { text: head + text.slice(head.length), spans: spansOf(message) };
}

/** A message in at most `maxRows`, with a mark in the last cell if there is more of it. */
function messageRows(editor: Editor, message: RichText, maxRows: number): GridRow[] {
  const { faces, host } = editor;
  const base = baseStyle(editor);
  const broken = brokenAtSpaces(message, host.columns, maxRows);
  const rows = wrapText(broken, faces, base, host.columns, maxRows + 1).map((row) => row.finish(base));
  if (rows.length <= maxRows) return rows;
  const mark = new RowBuilder(faces, 1).narrow('…', faces.merge(base, 'shadow')).finish(base);
  return rows
    .slice(0, maxRows)
    .map((row, index) => (index < maxRows - 1 ? row : [...sliceRow(row, 0, host.columns - 1), ...mark]));
}

/** The message in brackets, if there is one and it fits in `room` cells of one row. */
function aside({ echo }: Editor, room: number): RichText | null {
  const text = plainText(echo.message);
  const fits =
    text !== '' && text.length <= 2 * room && !text.includes('\n') && stringWidth(text) + 3 <= room;
  return fits ? concat(' [', echo.message, ']') : null;
}

/** The rows above a prompt for a message that does not fit beside it. */
function above(editor: Editor, maxRows: number): GridRow[] {
  return plainText(editor.echo.message) === '' || maxRows <= 0
    ? []
    : messageRows(editor, editor.echo.message, maxRows);
}

/** A question keeps its end, where the choices are, and may take the whole screen. */
function drawQuestion(editor: Editor, question: RichText, maxRows: number): Bottom {
  const { faces, host, echo } = editor;
  const base = baseStyle(editor);
  const broken = brokenAtSpaces(question, host.columns, MAX_LABEL_ROWS);
  const lines = wrapText(broken, faces, base, host.columns, MAX_LABEL_ROWS).slice(-host.rows);
  const last = lines[lines.length - 1];
  const column = Math.min(host.columns - 1, last.width);
  const note = echo.question === null ? '' : aside(editor, host.columns - last.width);
  if (note) last.text(note, base);
  const rows = [
    ...(note === null ? above(editor, maxRows - lines.length) : []),
    ...lines.map((row) => row.finish(base)),
  ];
  return { rows, cursor: echo.hasCursor ? { row: rows.length - 1, column } : null };
}

/** A prompt's text: the rows it has to itself, and the cells to the left of the input. */
function drawLabel(
  editor: Editor,
  text: string,
  maxRows: number,
): { rows: GridRow[]; lead: GridRow; left: number } {
  const { faces, host } = editor;
  const base = baseStyle(editor);
  const lines = wrapText(styled(text, 'minibuffer-prompt'), faces, base, host.columns, MAX_LABEL_ROWS);
  const { width } = lines[lines.length - 1];
  const rows = lines.map((row) => row.finish(base));
  const beside = width <= host.columns - Math.min(MIN_INPUT_WIDTH, host.columns - (host.columns >> 1));
  if (maxRows === 0) {
    const left = lines.length === 1 && beside ? width : host.columns >> 1;
    return { rows: [], lead: sliceRow(rows[0], 0, left), left };
  }
  const lead = beside ? sliceRow(rows.pop()!, 0, width) : [];
  return { rows: rows.slice(-maxRows), lead, left: beside ? width : 0 };
}

/** Notes the parts of a prompt's text that can be clicked. */
function noteButtons(prompt: Prompt, text: RichText, row: number, left: number): void {
  const column = (offset: number): number => left + stringWidth(plainText(text).slice(0, offset));
  for (const { from, to, properties } of spansOf(text))
    if (typeof properties.command === 'string')
      prompt.buttons.push({ row, from: column(from), to: column(to), command: properties.command });
}

/** The input comes first when rows are short, then the prompt's text, a message, and the candidates. */
function drawPrompt(editor: Editor, prompt: Prompt, maxRows: number): Bottom {
  const { faces, host, options, display } = editor;
  const { window, buffer, matches, selected } = prompt;
  const base = baseStyle(editor);
  const ask = <T>(text: (() => T) | undefined): T | undefined => text && display.guarded(text, text);
  const status = ask(prompt.options.status);
  const header = [ask(prompt.options.header) ?? []].flat().slice(0, maxRows - 1);
  const footer = [ask(prompt.options.footer) ?? []].flat().slice(0, maxRows - 1 - header.length);
  const [headers, footers] = [header, footer].map((texts) =>
    texts.map((text) => new RowBuilder(faces, host.columns).text(text, base).finish(base)),
  );
  maxRows -= headers.length + footers.length;
  const label = drawLabel(editor, prompt.options.prompt, maxRows - 1);
  const { left } = label;
  const free = maxRows - label.rows.length;
  const wanted = prompt.options.completion || matches.length > 0 ? options.get(completionsMaxHeight) : 0;
  const width = host.columns - left;
  window.place({ top: 0, left, width, height: free });
  const needed = window.viewport.moveRows(buffer.start, free, 0).moved + 1;
  const height = Math.min(needed, free - Math.min(wanted, free >> 1));
  window.place({ top: 0, left, width, height });
  if (needed === height) window.viewport.start = buffer.start;
  const { rows, cursor } = drawText(editor, window);
  const indent = new RowBuilder(faces, left).finish(base);
  const input: GridRow[] = rows.map((row, index) => [...(index === 0 ? label.lead : indent), ...row]);

  const end = window.viewport.cellOf(buffer.end);
  const used = end ? left + end.column + 1 : host.columns;
  const note = aside(editor, host.columns - used);
  const count = concat(
    styled(
      prompt.unanswered ? ' waiting ' : wanted > 0 ? ` ${selected + 1 || '*'}/${matches.length} ` : '',
      'shadow',
    ),
    status ?? '',
  );
  const start = note ? used : host.columns - stringWidth(plainText(count));
  if (end && start >= used) {
    const tail = new RowBuilder(faces, host.columns - start).text(note ?? count, base);
    input[end.row] = [...sliceRow(input[end.row], 0, start), ...tail.finish(base)];
  }
  const head = [...(note ? [] : above(editor, free - height)), ...headers, ...label.rows];
  const list = drawCandidates(
    editor,
    prompt,
    Math.min(wanted, maxRows + headers.length - head.length - height),
  );
  const top = host.rows - list.length - footers.length - height;
  window.place({ top, left, width, height });
  prompt.top = top - head.length;
  prompt.buttons = [];
  header.forEach((text, index) =>
    noteButtons(prompt, text, top - label.rows.length - header.length + index, 0),
  );
  if (status && end && !note && start >= used) noteButtons(prompt, count, top + end.row, start);
  footer.forEach((text, index) => noteButtons(prompt, text, top + height + index, 0));
  return {
    rows: [...head, ...input, ...footers, ...list],
    cursor:
      editor.window === window && cursor
        ? { row: head.length + cursor.row, column: left + cursor.column }
        : null,
  };
}

/** The bottom of the screen. Only a question takes more than half of it. */
export function drawBottom(editor: Editor): Bottom {
  const { echo, host, minibuffer } = editor;
  const maxRows = Math.max(1, host.rows >> 1);
  if (echo.question !== null || echo.hasCursor)
    return drawQuestion(editor, echo.question ?? echo.message, maxRows);
  if (minibuffer.active) return drawPrompt(editor, minibuffer.active, maxRows);
  return { rows: messageRows(editor, echo.message, maxRows), cursor: null };
}
