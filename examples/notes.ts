// Marks FIXME and NOTE in the text and in the fringe, and lists them as buttons that lead there.
import {
  Buttons,
  command,
  concat,
  decorator,
  type Editor,
  face,
  minorMode,
  type RichText,
  Slicer,
  type Window,
  withProgress,
} from 'quire';

const WORDS = /\b(FIXME|NOTE)\b/g;

function notesIn({ buffer }: Window, from: number, to: number): { from: number; to: number }[] {
  if (!buffer.minorModes.has('notes-mode')) return [];
  const matches = [...buffer.slice(from, to).matchAll(WORDS)];
  return matches.map(({ 0: word, index }) => ({ from: from + index, to: from + index + word.length }));
}

// A decorator is asked only about the text on screen, so it costs the same in a file of any size.
const marks = decorator({
  name: 'notes',
  spans: (window, from, to) => notesIn(window, from, to).map((range) => ({ ...range, face: 'note' })),
  fringes: (window, from, to) => notesIn(window, from, to).map((note) => ({ pos: note.from, bitmap: '!' })),
});

const listNotes = command({
  name: 'list-notes',
  doc: "List this buffer's notes.",
  async run({ editor, buffer, signal }) {
    const { text } = buffer;
    const lines: RichText[] = [];
    const slicer = new Slicer(signal);
    await withProgress(editor, 'Finding notes', { max: text.lineCount, quiet: true }, async (progress) => {
      for (let line = 0; line < text.lineCount; line++) {
        if (slicer.due) await slicer.pause();
        progress.update(line);
        const start = text.startOfLine(line);
        const content = text.slice(start, Math.min(text.lineEnd(start), start + 200));
        if (content.search(WORDS) < 0) continue;
        const action = (): void => {
          editor.windows.switchTo(buffer);
          buffer.point = start;
        };
        lines.push(concat(editor.part(Buttons).text(`${line + 1}`, { action }), ` ${content.trim()}\n`));
      }
    });
    editor.windows.switchTo(editor.buffers.fill('*Notes*', concat(...lines)));
  },
});

export default (editor: Editor): void => {
  const mode = minorMode({ name: 'notes-mode', doc: 'Mark FIXME and NOTE.', lighter: 'Notes' });
  editor.install(face('note', 'FIXME and NOTE.', { inherit: 'warning', bold: true }), mode, marks, listNotes);
  editor.hooks.add('find-file', (_, buffer) => editor.modes.toggle(mode.name, true, buffer));
};
