// Masks the values in .env files, for when others can see your screen. The value at point stays readable.
import { type Editor, face, majorMode, type Overlay } from 'quire';

const secretsMode = majorMode({
  name: 'secrets-mode',
  label: 'Secrets',
  doc: 'Edit a file of NAME=value lines, with the values masked.',
  files: [/(^|\/)\.env(\.\w+)?$/],
  setup(buffer, editor) {
    const masks: Overlay[] = [];
    const unmask = (): void => masks.splice(0).forEach((overlay) => overlay.delete());
    const mask = (): void => {
      unmask();
      for (const { 0: value, index: from } of buffer.text.toString().matchAll(/(?<=^[^#=\n]+=).+/gm)) {
        const to = from + value.length;
        if (from <= buffer.point && buffer.point <= to) continue;
        const overlay = buffer.makeOverlay(from, to);
        overlay.put('display', '********');
        overlay.put('face', 'secret');
        masks.push(overlay);
      }
    };
    mask();
    const unhook = editor.hooks.add('post-command', () => editor.buffer === buffer && mask());
    return () => {
      unhook();
      unmask();
    };
  },
});

export default (editor: Editor): void => {
  editor.install(face('secret', 'A masked value.', { inherit: 'shadow' }), secretsMode);
};
