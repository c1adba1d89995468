// The screen as text that shows the cursor and names the faces.
import { cellsOf, type Grid } from '../display/grid';
import type { Editor } from '../editor/editor';
import { type Color, TERMINAL_COLOR_NAMES } from '../faces/color';
import type { FaceAttributes } from '../faces/face';
import type { Style } from '../faces/style';

const CURSOR = '▮';
/** The colours that stand for faces count up from this one, which no picture is likely to hold. */
const FIRST_TAG = 0x01fe00;

/**
 * A frame keeps only each cell's final look. So this draws one in a theme where every face has colours of its
 * own, which name the faces that supply each cell's foreground, background and other attributes.
 */
function taggedFrame({ faces, display }: Editor): { grid: Grid; names: Map<Color, string> } {
  const { theme } = faces;
  const names = new Map<Color, string>();
  const tagged = new Map<string, FaceAttributes>([['default', {}]]);
  for (const name of new Set([...faces.all().map((face) => face.name), ...theme.faces.keys()])) {
    if (name === 'default') continue;
    const { foreground, background, extend } = faces.attributes(name);
    const tag = `#${(FIRST_TAG + names.size).toString(16).padStart(6, '0')}`;
    names.set(tag, name.replace(/^font-lock-(.+)-face$/, '$1'));
    if (background) tagged.set(name, { extend, background: tag, ...(foreground && { foreground: tag }) });
    else if (foreground) tagged.set(name, { extend, foreground: tag });
    else tagged.set(name, faces.style(name) === faces.base ? {} : { extend, underlineColor: tag });
  }
  faces.theme = { ...theme, faces: tagged };
  display.update();
  const { grid } = display;
  faces.theme = theme;
  display.update();
  return { grid, names };
}

function labelOf(style: Style, names: ReadonlyMap<Color, string>): string {
  const colors = [style.background, style.foreground, style.underlineColor]
    .filter((color) => color !== null)
    .map((color) => names.get(color) ?? (typeof color === 'number' ? TERMINAL_COLOR_NAMES[color] : color));
  const flags = (['bold', 'faint', 'italic', 'underline', 'strikeThrough', 'inverse'] as const).filter(
    (flag) => style[flag],
  );
  return [...new Set([...colors, ...flags])].join('+');
}

/** One line for each row. `▮` is before the cursor's cell, and `{face:text}` is text in a face. */
export function snapshotOf(editor: Editor, withFaces: boolean): string {
  const { grid, names } = withFaces ? taggedFrame(editor) : { grid: editor.display.grid, names: null };
  const lines = grid.rows.map((row, index) => {
    const { texts, styles } = cellsOf(row);
    const stretches: { label: string; text: string }[] = [];
    texts.forEach((cell, column) => {
      const label = names ? labelOf(styles[column], names) : '';
      const text = index === grid.cursor.row && column === grid.cursor.column ? CURSOR + cell : cell;
      const last = stretches.at(-1);
      if (last?.label === label) last.text += text;
      else stretches.push({ label, text });
    });
    let column = 0;
    const written = stretches.map(({ label, text }) => {
      const { background, underline, inverse } = styles[column];
      while (names && column < styles.length - 1 && labelOf(styles[column], names) === label) column++;
      // A foreground colour on blanks can't be seen.
      const unseen = /^[ ▮]*$/.test(text) && background === null && !underline && !inverse;
      return label === '' || unseen ? text : `{${label}:${text}}`;
    });
    return `|${written.join('')}`.trimEnd();
  });
  return `${lines.join('\n')}\n`;
}
