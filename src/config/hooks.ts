// Applies a change of configuration as soon as it is made.
import { onHook } from '../editor/hooks';
import { Configuration } from './configuration';

export const followOptions = onHook('pre-redisplay', (editor) => editor.peek(Configuration)?.followOptions());

export const applySavedFile = onHook('after-save', async (editor, { file }) => {
  const { jsonPaths, initPaths } = editor.part(Configuration);
  if (file && jsonPaths.length + initPaths.length > 0)
    await editor.part((await import('./reloading')).Reloader).saved(file);
});
