// Telling the user of mistakes in the configuration.
import { sep } from 'node:path';
import { styled } from '../buffer/styled-text';
import { keyHint } from '../editor/input/active-keymaps';
import type { Editor } from '../editor/editor';
import type { Problem } from './json-document';

/** The echo area shows this many, and the log has them all. */
const MAX_SHOWN = 3;

/** `FILE:LINE:COLUMN: message`, with the file's name relative to the first of `folders` that holds it. */
export function formatProblem(problem: Problem, folders: readonly (string | null)[] = []): string {
  const { path, line, column, message } = problem;
  const folder = folders.find((each) => each && path?.startsWith(each + sep));
  const place = [folder ? path?.slice(folder.length + 1) : path, line, column].filter(Boolean).join(':');
  return place ? `${place}: ${message}` : message;
}

/** File by file, and each from its top, since a later mistake may only follow from an earlier one. */
export function inReadingOrder(problems: readonly Problem[]): Problem[] {
  const paths = [...new Set(problems.map(({ path }) => path))];
  return problems.toSorted(
    (a, b) =>
      paths.indexOf(a.path) - paths.indexOf(b.path) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}

/** Logs every problem, and shows the first few. */
export function showProblems(editor: Editor, problems: readonly Problem[]): void {
  const { folders, cwd } = editor.host;
  const lines = [...new Set(problems.map((problem) => formatProblem(problem, [folders.config, cwd])))];
  for (const line of lines) editor.message(line);
  const rest = lines.length - MAX_SHOWN;
  const more = rest > 0 ? [`And ${rest} more: ${keyHint(editor, 'list-config-problems')} lists them.`] : [];
  editor.echo.show(styled([...lines.slice(0, MAX_SHOWN), ...more].join('\n'), 'warning'));
}
