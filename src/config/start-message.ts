import { keyHint } from '../editor/input/active-keymaps';
import type { Editor } from '../editor/editor';
import { inhibitStartupMessage } from './options';

/** Says how to save, quit and get help, after whatever opening the files had to say if there is room. */
export function showStartMessage(editor: Editor): void {
  const { current } = editor.echo;
  if (editor.options.get(inhibitStartupMessage) || (current !== '' && current !== '(New file)')) return;
  const hints = editor.modes.isOn('with-editor-mode')
    ? { 'finish-editing': 'saves and finishes', 'abort-editing': 'aborts', 'help-for-help': 'helps' }
    : { 'save-buffer': 'saves', 'save-buffers-kill-terminal': 'quits', 'help-for-help': 'helps' };
  const parts = Object.entries(hints).map(([name, does]) => `${keyHint(editor, name)} ${does}`);
  editor.echo.show(`${current === '' ? '' : '(New file)  '}${parts.join(', ')}`);
}
