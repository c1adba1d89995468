// A frame as ANSI text or as an SVG picture.
import type { Grid, GridRow, Run } from '../display/grid';
import { toHex } from '../faces/color';
import type { Style } from '../faces/style';
import { RESET_STYLE, sgr } from '../terminal/sgr';

const FONT = { size: 15, width: 9, height: 20, baseline: 15 };
const FONT_FAMILY = "'DejaVu Sans Mono',Menlo,Consolas,monospace";
const PADDING = 12;
/** What a picture takes for the terminal's own colours. */
const TERMINAL = { foreground: '#dde1e8', background: '#16181d' };

/** Neighbouring runs of one style, joined. Clusters stay apart, so that each can be placed on its cell. */
function joined(row: GridRow): Run[] {
  const runs: Run[] = [];
  for (const run of row) {
    const last = runs.at(-1);
    if (last?.style === run.style && !last.cluster && !run.cluster)
      runs[runs.length - 1] = { ...last, text: last.text + run.text, width: last.width + run.width };
    else runs.push(run);
  }
  return runs;
}

/** A line for each row, with 24-bit colour escapes and nothing that moves the cursor. */
export function toAnsi(grid: Grid, base: Style): string {
  const select = (style: Style): string => sgr(style, base, { colors: 'true', styledUnderlines: false });
  const line = (row: GridRow): string =>
    row
      .map(({ text, style }, index) => (style === row[index - 1]?.style ? '' : select(style)) + text)
      .join('');
  return grid.rows.map((row) => `${line(row)}${RESET_STYLE}\n`).join('');
}

function escapeXml(text: string): string {
  return text
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\ufffe\uffff]/g, '\ufffd');
}

function textAttributes(style: Style): string {
  const lines = [style.underline && 'underline', style.strikeThrough && 'line-through'].filter(Boolean);
  return [
    style.bold ? ' font-weight="bold"' : '',
    style.italic ? ' font-style="italic"' : '',
    style.faint ? ' opacity=".7"' : '',
    lines.length > 0 ? ` text-decoration="${lines.join(' ')}"` : '',
  ].join('');
}

/** A picture of the frame and its cursor that needs no other file. */
export function toSvg(grid: Grid, base: Style): string {
  const colorsOf = (style: Style): string[] => {
    const pair = (['foreground', 'background'] as const).map((layer) =>
      toHex(style[layer] ?? TERMINAL[layer]),
    );
    return style.inverse ? pair.reverse() : pair;
  };
  const [ink, paper] = colorsOf(base);
  const box = (row: number, column: number, width: number, fill: string, more = ''): string =>
    `<rect x="${column * FONT.width}" y="${row * FONT.height}" width="${width * FONT.width}" height="${FONT.height}" fill="${fill}"${more}/>`;
  const boxes: string[] = [];
  const texts: string[] = [];
  grid.rows.forEach((runs, row) => {
    let column = 0;
    for (const { text, width, style, cluster } of joined(runs)) {
      const [foreground, background] = colorsOf(style);
      if (background !== paper) boxes.push(box(row, column, width, background));
      // Word by word, so that a font of another width can't make a row drift.
      for (const { 0: word, index } of text.matchAll(cluster ? /.+/gs : /[^ ]+/g)) {
        const place = `x="${(column + index) * FONT.width}" y="${row * FONT.height + FONT.baseline}"`;
        const length = cluster ? '' : ` textLength="${word.length * FONT.width}"`;
        texts.push(
          `<text ${place}${length} fill="${foreground}"${textAttributes(style)}>${escapeXml(word)}</text>`,
        );
      }
      column += width;
    }
  });
  const width = grid.columns * FONT.width + 2 * PADDING;
  const height = grid.rows.length * FONT.height + 2 * PADDING;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<title>${escapeXml(grid.title.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, '?'))}</title>`,
    `<rect width="${width}" height="${height}" rx="8" fill="${paper}"/>`,
    `<g transform="translate(${PADDING} ${PADDING})" font-family="${FONT_FAMILY}" font-size="${FONT.size}">`,
    `<g shape-rendering="crispEdges">${boxes.join('')}</g>`,
    grid.cursorHidden ? '' : box(grid.cursor.row, grid.cursor.column, 1, ink, ' opacity=".45"'),
    ...texts,
    '</g></svg>\n',
  ].join('\n');
}
