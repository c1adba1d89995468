// Reading a buffer as a pager shows it.
import { command, minorMode } from '../../api';
import { mainWindow } from './layout';

export const viewing = [
  minorMode({
    name: 'view-mode',
    doc: 'Read this buffer without changing it. With the Emacs keys, space and backspace scroll, and q leaves.',
    lighter: 'View',
    setup(buffer) {
      const { readOnly } = buffer;
      buffer.readOnly = true;
      return () => void (buffer.readOnly = readOnly);
    },
  }),
  command({
    name: 'View-quit',
    doc: 'Turn `view-mode` off, and bring back what was here before.',
    whileLoading: true,
    run(context) {
      const { editor } = context;
      const window = mainWindow(context);
      editor.modes.toggle('view-mode', false, window.buffer);
      editor.windows.quit(window);
    },
  }),
];
