// The buffers that list the faces and the configuration's mistakes.
import { concat, type Editor, styled } from '../../api';
import { Configuration, formatProblem } from '../../api/internal';

const SAMPLE = ' Abc xyz 012 ';

export function listFaces(editor: Editor): void {
  const faces = editor.faces.all().sort((a, b) => (a.name < b.name ? -1 : 1));
  const width = Math.max(...faces.map(({ name }) => name.length));
  const lines = faces.map(({ name, doc }) =>
    concat(`${name.padEnd(width)} `, styled(SAMPLE, name), ' ', styled(doc, 'shadow'), '\n'),
  );
  const buffer = editor.buffers.fill('*Faces*', concat(...lines));
  buffer.set('truncate-lines', true);
  editor.windows.switchTo(buffer);
}

export function listProblems(editor: Editor): void {
  const lines = editor.part(Configuration).problems.map((problem) => `${formatProblem(problem)}\n`);
  if (lines.length === 0) editor.message('The configuration has no mistakes');
  else editor.windows.switchTo(editor.buffers.fill('*Configuration*', [...new Set(lines)].join('')));
}
