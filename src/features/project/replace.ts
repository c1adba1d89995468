import { join } from 'node:path';
import {
  type CommandContext,
  counted,
  describeError,
  isBug,
  keyHint,
  patternFor,
  projectRoot,
  type Query,
  Quit,
  searchIn,
  Slicer,
  UserError,
  withProgress,
} from '../../api';
import { type Ending, expanderFor, QueryReplace, readArguments } from '../search';
import { buffersUnder } from './files';
import { listFiles, queryArguments } from './ripgrep';

/** The files that may hold a match: those that do on disk, and those whose buffers differ from the disk. */
async function filesToVisit(
  { editor, signal }: CommandContext,
  root: string,
  query: Query,
): Promise<string[]> {
  const names = await withProgress(editor, 'Searching', { quiet: true }, () =>
    listFiles(editor, root, ['--files-with-matches', '--multiline', ...queryArguments(query)], signal),
  );
  if (signal.aborted) throw new Quit();
  const unsaved = buffersUnder(editor, root).flatMap(({ modified, file }) => (modified ? [file!] : []));
  return [...new Set([...names.map((name) => join(root, name)), ...unsaved])];
}

export async function replaceInProject(context: CommandContext, kind: 'literal' | 'regexp'): Promise<void> {
  const { editor, signal } = context;
  const root = projectRoot(context.buffer.directory);
  const replacement = {
    ...(await readArguments(context, 'Query replace', kind, 'in project')),
    backward: false,
  };
  // A bad template is refused before any file is opened.
  expanderFor(context.buffer, replacement);
  const paths = await filesToVisit(context, root, replacement.query);
  const slicer = new Slicer(signal);
  const tally = { replaced: 0, files: 0, skipped: 0 };
  let ending: Ending = 'finished';

  const replaceIn = async (path: string, asking: boolean): Promise<Ending> => {
    const buffer = await editor.visit(path);
    await buffer.loading;
    const range = { from: buffer.start, to: buffer.end };
    const search = searchIn(editor, buffer, patternFor(buffer, replacement.query), { signal });
    if (!(await search.first(range.from, range.to))) return 'finished';
    if (buffer.readOnly) throw new UserError(`Buffer is read-only: ${buffer.name}`);
    if (asking) editor.windows.switchTo(buffer);
    buffer.history.boundary();
    const run = new QueryReplace(editor, buffer, replacement, range, signal);
    try {
      return await run.run(asking);
    } finally {
      tally.replaced += run.count;
      tally.files += Math.sign(run.count);
    }
  };

  await withProgress(editor, 'Replacing', { max: paths.length + 1, quiet: true }, async (progress) => {
    for (const [index, path] of paths.entries()) {
      try {
        const result = await replaceIn(path, ending !== 'everywhere');
        if (ending !== 'everywhere') ending = result;
      } catch (error) {
        if (error instanceof Quit || isBug(error)) throw error;
        editor.echo.log(`Skipped ${path}: ${describeError(error)}`);
        tally.skipped++;
      }
      if (ending === 'stopped') break;
      if (ending === 'everywhere') progress.update(index);
      if (slicer.due) await slicer.pause();
    }
  });
  const skipped = tally.skipped > 0 ? `; skipped ${counted(tally.skipped, 'file')} (see *Messages*)` : '';
  const saving = tally.files > 0 ? `; ${keyHint(editor, 'save-some-buffers')} saves` : '';
  editor.message(
    `Replaced ${counted(tally.replaced, 'occurrence')} in ${counted(tally.files, 'file')}${skipped}${saving}`,
  );
}
