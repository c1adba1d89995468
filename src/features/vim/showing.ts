// What the screen shows of Vim's modes: the selection, the mode's name and the cursor's shape.
import {
  type CursorShape,
  decorator,
  type Editor,
  modeLineSegment,
  onHook,
  type Range,
  styled,
} from '../../api';
import { Region, rowAt } from './region';
import { Macros } from './repeating';
import { keysOf, Vim } from './state';
import { lineStarts } from './text';

const SELECTION_NAMES = { characters: 'VISUAL', lines: 'V-LINE', block: 'V-BLOCK' };

function modeName({ typing, selection, pending, suspended, dragged }: Vim): string {
  if (dragged) return SELECTION_NAMES.characters;
  if (typing) return typing.toUpperCase();
  if (selection) return SELECTION_NAMES[selection.shape];
  return pending ? 'PENDING' : suspended ? `(${suspended.typing})` : 'NORMAL';
}

function cursorShape(editor: Editor): CursorShape | undefined {
  const { typing, pending } = editor.part(Vim);
  if (editor.window.isMinibuffer) return 'bar';
  if (keysOf(editor.buffer) === 'none') return undefined;
  return typing === 'insert' ? 'bar' : typing || pending ? 'hbar' : 'box';
}

export const indicators = [
  decorator({
    name: 'vim-selection',
    spans(window, from, to, editor) {
      const vim = editor.part(Vim);
      const { buffer, point } = window;
      if (vim.selection?.buffer !== buffer || (window !== editor.window && window !== editor.windows.main))
        return [];
      const region = Region.selected(vim.selection, vim.wantsLineEnd(buffer), point);
      const lines = (): number[] => [
        ...lineStarts(buffer, Math.max(from, region.from), Math.min(to, region.last)),
      ];
      const ranges: Range[] =
        region.kind === 'block'
          ? lines().map((line) => rowAt(buffer, line, region.left, region.right))
          : [region];
      return ranges.map((range) => ({ from: range.from, to: range.to, face: 'region' }));
    },
  }),
  modeLineSegment({
    name: 'vim-mode',
    side: 'left',
    order: 5,
    render({ buffer }, editor) {
      if (buffer !== editor.buffer || keysOf(buffer) === 'none') return null;
      return styled(modeName(editor.part(Vim)), 'vim-state');
    },
  }),
  modeLineSegment({
    name: 'vim-typed',
    side: 'right',
    order: 5,
    render(window, editor) {
      const { register, pending, count, earlierCount } = editor.part(Vim);
      const { recording } = editor.part(Macros);
      const typed = [earlierCount, register && `"${register}`, pending?.count, pending?.key, count]
        .filter(Boolean)
        .join('');
      return window === editor.window
        ? `${typed} ${recording ? `recording @${recording.register}` : ''}`.trim()
        : null;
    },
  }),
  onHook('draw', (editor, grid) => (grid.cursorShape ??= cursorShape(editor))),
];
