// Tables, as GitHub writes them. Aligning edits only what is between the cells' texts.
import { applyInBatches, type Buffer, type Edit, type Range, stringWidth, type Work } from '../../api';
import type { Line } from './block-reader';
import { blockAt, marginOf, textOf } from './blocks';

const MIN_WIDTH = 3;
const DASHES = /^:?-+:?$/;

interface Row {
  readonly line: Line;
  /** The text of each cell, without the blanks around it. */
  readonly cells: readonly (Range & { text: string })[];
}

export interface Table {
  readonly rows: readonly Row[];
  /** The row of dashes. A table that is being typed may have none yet. */
  readonly rule: Row | undefined;
  /** What a new row's line starts with. */
  readonly margin: string;
}

function rowOf(buffer: Buffer, line: Line): Row {
  const text = textOf(buffer, line);
  // Some dialects let code hold a bar. In the others, leaving it as it is does no harm.
  const bars = [...text.matchAll(/\\.|(?<!`)(`+)(?!`).{0,999}?(?<!`)\1(?!`)|\|/g)].filter(
    ([match]) => match === '|',
  );
  const edges = [-1, ...bars.map(({ index }) => index), text.length];
  const cells = edges.slice(1).map((end, index) => {
    const written = text.slice(edges[index] + 1, end);
    const blanks = written.search(/[^ \t]/);
    const own = blanks < 0 ? '' : written.slice(blanks).replace(/(?<![ \t])[ \t]+$/, '');
    const from = line.from + edges[index] + 1 + (blanks < 0 ? Math.min(1, written.length) : blanks);
    return { from, to: from + own.length, text: own };
  });
  if (text[0] === '|') cells.shift();
  if (cells.length > 1 && cells[cells.length - 1].text === '') cells.pop();
  return { line, cells };
}

function isRule(buffer: Buffer, line: Line): boolean {
  const text = textOf(buffer, line);
  return (
    /^[-:| \t]+$/.test(text) &&
    text.includes('|') &&
    rowOf(buffer, line).cells.every((cell) => DASHES.test(cell.text))
  );
}

/** The index of the line at which a paragraph turns into a table, or else the number of its lines. */
export function tableStart(buffer: Buffer, lines: readonly Line[]): number {
  const rule = lines.findIndex((line, index) => index > 0 && isRule(buffer, line));
  return rule < 0 ? lines.length : rule - 1;
}

/** The table that has a row at a position. */
export function* tableAt(buffer: Buffer, pos: number): Work<Table | null> {
  const { block, line } = yield* blockAt(buffer, pos);
  if (block.kind !== 'paragraph') return null;
  const start = tableStart(buffer, block.lines);
  const ruled = start < block.lines.length;
  const lines = block.lines
    .slice(ruled ? start : 0)
    .filter((each) => (ruled ? /(?<!\\)\|/ : /^\|/).test(textOf(buffer, each)));
  if (!lines.includes(line)) return null;
  const rows: Row[] = [];
  for (const each of lines) yield void rows.push(rowOf(buffer, each));
  const rule = ruled ? rows.find((row) => row.line === block.lines[start + 1]) : undefined;
  return { rows, rule, margin: marginOf(buffer, block.containers, lines[0].from) };
}

/** The row and the column at a position. */
export function cellAt(buffer: Buffer, { rows }: Table, pos: number): { row: number; column: number } {
  const row = rows.findLastIndex(({ line }) => line.start <= pos);
  const { cells } = rows[row];
  const column = cells.findIndex(
    ({ to }) => pos <= to || !textOf(buffer, { from: to, to: pos }).includes('|'),
  );
  return { row, column: column < 0 ? cells.length - 1 : column };
}

/** Pads the cells so that the bars line up, and gives every row all the columns. */
export function* alignTable(buffer: Buffer, { rows, rule }: Table): Work {
  const count = Math.max(rows[0].cells.length, rule?.cells.length ?? 0);
  const widths = Array.from({ length: count }, () => MIN_WIDTH);
  for (const row of rows) {
    if (row !== rule)
      row.cells
        .slice(0, count)
        .forEach(({ text }, at) => (widths[at] = Math.max(widths[at], stringWidth(text))));
    yield;
  }
  const edits: Edit[] = [];
  const replace = (from: number, to: number, insert: string): void => {
    if (textOf(buffer, { from, to }) !== insert) edits.push({ from, to, insert });
  };
  for (const row of rows) {
    let [at, between] = [row.line.from, '|'];
    for (let column = 0; column < Math.max(count, row.cells.length); column++) {
      const cell = row.cells.at(column);
      const dashes = rule?.cells.at(column)?.text ?? '-';
      const [left, right] = [dashes.startsWith(':'), dashes.endsWith(':')];
      const width = widths.at(column) ?? 0;
      if (row === rule) between += ` ${left ? ':' : '-'}${'-'.repeat(width - 2)}${right ? ':' : '-'} |`;
      else if (!cell?.text) between += ` ${' '.repeat(width)} |`;
      else {
        const spare = Math.max(0, width - stringWidth(cell.text));
        const before = !right ? 0 : left ? spare >> 1 : spare;
        replace(at, cell.from, `${between} ${' '.repeat(before)}`);
        [at, between] = [cell.to, `${' '.repeat(spare - before)} |`];
      }
    }
    replace(at, row.line.to, between);
    yield;
  }
  yield* applyInBatches(buffer, edits);
}

/** Aligns a table and moves point by some cells, past the dashes. After the last cell it adds a row. */
export function* moveInTable(buffer: Buffer, table: Table, step: -1 | 0 | 1): Work {
  let { row, column } = cellAt(buffer, table, buffer.point);
  const offset = step === 0 ? Math.max(0, buffer.point - table.rows[row].cells[column].from) : 0;
  const top = table.rows[0].line.start;
  yield* alignTable(buffer, table);
  let aligned = (yield* tableAt(buffer, top))!;
  const count = aligned.rows[0].cells.length;
  const onRule = (): boolean =>
    step !== 0 && aligned.rule !== undefined && aligned.rows[row] === aligned.rule;
  column += step;
  while (step !== 0 && (column < 0 || column >= count || onRule())) {
    if (row === 0 && step < 0) column = 0;
    else [row, column] = [row + step, step > 0 ? 0 : count - 1];
  }
  if (row === aligned.rows.length) {
    // Without dashes under its first row, it would not render as a table.
    const dashes = row === 1 ? `\n${aligned.margin}|-|` : '';
    buffer.insert(aligned.rows[row - 1].line.to, `${dashes}\n${aligned.margin}| |`);
    yield* alignTable(buffer, (yield* tableAt(buffer, top))!);
    aligned = (yield* tableAt(buffer, top))!;
    row = aligned.rows.length - 1;
  }
  const cell = aligned.rows[row].cells[column];
  buffer.point = Math.min(cell.to, cell.from + offset);
}
