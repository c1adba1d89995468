import { plainText } from '../../buffer/styled-text';
import { characterOf, isMouseKey } from '../../keys/key';
import type { Editor } from '../editor';
import { ModalEditing } from '../input/modal-editing';
import { Popup, type PopupItem, type PopupOptions, Popups } from './popup';

const MENU_ROWS = 20;
const STEPS: Readonly<Record<string, number | undefined>> = {
  '<down>': 1,
  'C-n': 1,
  TAB: 1,
  '<up>': -1,
  'C-p': -1,
  'S-TAB': -1,
  '<next>': MENU_ROWS,
  '<prior>': -MENU_ROWS,
  '<end>': Infinity,
  '<home>': -Infinity,
};
/** Under Vim's keys, these letters stand for other keys. */
const MODAL_KEYS: Readonly<Record<string, string | undefined>> = { j: '<down>', k: '<up>', q: 'ESC' };

/**
 * Shows a menu and resolves with the index chosen, or null. The arrows and a first letter select, and `RET` or a
 * click chooses. A quit key or a press outside closes it, and any other key closes it and then does what it always does.
 */
export function chooseInPopup(
  editor: Editor,
  at: PopupOptions['at'],
  items: readonly PopupItem[],
): Promise<number | null> {
  const { loop } = editor;
  return loop.withInput(async () => {
    let clicked: number | null = null;
    const onChoose = (index: number): void => void (clicked = index);
    const popup = new Popup(editor, { at, content: items, maxHeight: MENU_ROWS, onChoose });
    popup.move(1);
    try {
      while (clicked === null) {
        editor.display.refresh();
        const event = await loop.readEvent();
        const key = (editor.peek(ModalEditing)?.perform && MODAL_KEYS[event.key]) || event.key;
        const [step, letter] = [STEPS[key], characterOf(key)?.toLowerCase()];
        if (editor.part(Popups).targetOf(event) === popup) {
          if (key !== '<mouse-movement>') await popup.takeMouse(event);
        } else if (isMouseKey(key)) {
          if (key.includes('down-mouse')) return null;
        } else if (step) popup.move(step);
        else if (key === 'RET' || key === 'SPC') return popup.selected < 0 ? null : popup.selected;
        else if (letter) {
          const starts = items.flatMap(({ label, disabled }, index) =>
            !disabled && plainText(label).trim().toLowerCase().startsWith(letter) ? index : [],
          );
          popup.selected = starts.find((index) => index > popup.selected) ?? starts.at(0) ?? popup.selected;
        } else {
          if (key !== 'ESC' && !loop.isQuitKey(key)) loop.unread(event);
          return null;
        }
      }
      return clicked;
    } finally {
      popup.close();
    }
  });
}
