import { minorMode } from '../../api';
import { FileWatch, fileOf } from '../../api/internal';

export const autoRevertTailMode = minorMode({
  name: 'auto-revert-tail-mode',
  doc: 'Follow a growing file, such as a log, by reading only what is appended. Point stays at the end if it is there.',
  lighter: 'Tail',
  setup(buffer, editor) {
    fileOf(buffer);
    return buffer.part(FileWatch).followTail(editor);
  },
});
