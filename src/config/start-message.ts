import { keyHint } from '../editor/active-keymaps';
import { onHook } from '../editor/hooks';

export const startMessage = onHook('startup', (editor) => {
  if (!editor.host.interactive || editor.echo.current !== '') return;
  const hints = {
    'save-buffer': 'saves',
    'save-buffers-kill-terminal': 'quits',
    'execute-extended-command': 'lists commands',
  };
  editor.echo.show(
    Object.entries(hints)
      .map(([name, does]) => `${keyHint(editor, name)} ${does}`)
      .join(', '),
  );
});
