import { clamp } from '../../base/ranges';
import { stringWidth } from '../../base/widths';
import { plainText, type RichText, styled } from '../../buffer/styled-text';
import type { GridRow } from '../../display/grid';
import { RowBuilder } from '../../display/row-builder';
import { type Match, withOffsets } from '../prompts/completion';
import type { Editor } from '../editor';
import type { Prompt } from '../prompts/prompt';

/** The cells between the columns of the list. */
const GUTTER = 2;
/** Columns start at multiples of this, so that they don't shift with every key. */
const COLUMN_STEP = 8;

/** A match with its matching characters marked. If it is too long, it loses its start when the match is at its end. */
function marked({ text: name, label, offsets }: Match, room: number): RichText {
  if (typeof label === 'object') return label;
  const text = label ?? name;
  const cut =
    text.length > room && (offsets.at(-1) ?? 0) >= room
      ? Math.min(text.length, offsets.at(-1)! + (room >> 1)) - room + 1
      : 0;
  const shown =
    cut > 0 ? `…${text.slice(cut, cut + room).replace(/^[\udc00-\udfff]/, ' ')}` : text.slice(0, 4 * room);
  const shift = cut > 0 ? cut - 1 : 0;
  const properties = { face: 'completions-common-part' };
  const visible = offsets.filter((offset) => offset >= cut && offset - shift < shown.length);
  return {
    text: shown,
    spans: visible.map((offset) => ({ from: offset - shift, to: offset - shift + 1, properties })),
  };
}

/** The `height` rows of a prompt's list, which scrolls as little as it must to show the selected match. */
export function drawCandidates({ faces, host }: Editor, prompt: Prompt, height: number): GridRow[] {
  const { matches, selected } = prompt;
  const near = clamp(prompt.list.first, selected - height + 1, Math.max(0, selected));
  const first = clamp(near, 0, Math.max(0, matches.length - height));
  prompt.list = { top: host.rows - height, first, height };
  const shown = withOffsets(matches.slice(first, first + height), prompt.query);
  const widest = (texts: string[]): number =>
    Math.max(0, ...texts.map((text) => stringWidth(text.slice(0, host.columns))));
  const names = widest(shown.map(({ text, label }) => plainText(label ?? text))) + 1 + GUTTER;
  const keys = widest(shown.map(({ key }) => key ?? ''));
  const keyColumn = Math.min(Math.ceil(names / COLUMN_STEP) * COLUMN_STEP, host.columns >> 1);
  const annotationColumn = keyColumn + (keys > 0 ? keys + GUTTER : 0);
  return Array.from({ length: height }, (_, index) => {
    const match = shown.at(index);
    const style = match && first + index === selected ? faces.style('completions-highlight') : faces.base;
    const row = new RowBuilder(faces, host.columns).pad(host.columns > COLUMN_STEP ? 1 : 0, style);
    const add = (text: string | undefined, column: number, face: string): void => {
      if (text) row.pad(Math.max(column, row.width + GUTTER), style).text(styled(text, face), style);
    };
    if (match) row.text(marked(match, host.columns - row.width), style);
    add(match?.key, keyColumn, 'help-key-binding');
    add(match?.annotation, annotationColumn, 'completions-annotations');
    return row.finish(style);
  });
}
