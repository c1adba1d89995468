import { type Disposer, face, type Grid, minorMode, onHook, option } from '../../api';
import { onceLoaded } from '../../api/internal';

const whichKeyMode = minorMode({
  name: 'which-key-mode',
  doc: 'After a pause on a prefix key, show what can follow it.',
  global: true,
  onByDefault: true,
});

const whichKeyIdleDelay = option({
  name: 'which-key-idle-delay',
  doc: 'The seconds of pause on a prefix key before a panel shows what can follow it.',
  type: 'number',
  minimum: 0,
  default: 0.6,
});

class Panel {
  draw: ((grid: Grid) => void) | null = null;
  cancel: Disposer | null = null;
}

export const whichKey = [
  whichKeyMode,
  whichKeyIdleDelay,
  face('which-key-panel', 'The panel of keys that can follow a prefix.'),
  onceLoaded(onHook('draw', (editor, grid) => editor.peek(Panel)?.draw?.(grid))),
  onHook('prefix-keys', (editor, keys) => {
    const panel = editor.part(Panel);
    panel.cancel?.();
    if (panel.draw) editor.display.invalidate();
    panel.draw = panel.cancel = null;
    if (!keys || !editor.modes.isOn(whichKeyMode.name)) return;
    panel.cancel = editor.scheduler.after(
      editor.options.get(whichKeyIdleDelay) * 1000,
      'showing what can follow',
      async () => {
        const { keyPanel } = await import('./key-panel');
        if (editor.loop.pendingKeys !== keys) return;
        panel.draw = keyPanel(editor, keys);
        editor.display.invalidate();
      },
    );
  }),
];
