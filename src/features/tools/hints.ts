import type { Editor } from '../../api';

class Hints {
  readonly given = new Set<string>();
}

/** Shows advice once in a run, when the echo area is free: what it shows already matters as much. */
export function hintOnce(editor: Editor, text: string): void {
  const { given } = editor.part(Hints);
  if (given.has(text)) return;
  given.add(text);
  const isFree = (): boolean => editor.echo.current === '' && !editor.minibuffer.active;
  if (isFree()) return editor.message(text);
  const remove = editor.hooks.add('post-command', () => {
    if (!isFree()) return;
    remove();
    editor.message(text);
  });
}
