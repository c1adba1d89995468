import {
  type CommandContext,
  counted,
  keyHint,
  patternFor,
  projectRoot,
  searchInText,
  Slicer,
  UserError,
  withProgress,
} from '../../api';
import { type Ending, expanderFor, QueryReplace, readArguments } from '../search';
import { ProjectSearch } from './project-search';

/** Replaces in the whole project, or in `only` some entries of the buffer's folder. */
export async function replaceInProject(
  context: CommandContext,
  kind: 'literal' | 'regexp',
  only?: readonly string[],
): Promise<void> {
  const { editor, signal } = context;
  const root = only ? context.buffer.directory : projectRoot(context.buffer.directory);
  const replacement = {
    ...(await readArguments(
      context,
      'Query replace',
      kind,
      only ? `in ${counted(only.length, 'file')}` : 'in project',
    )),
    backward: false,
  };
  // A bad template is refused before any file is opened.
  expanderFor(context.buffer, replacement);
  const found = await ProjectSearch.start(editor, root, replacement.query, signal, only);
  const paths: string[] = [];
  await withProgress(editor, 'Searching', { quiet: true }, async () => {
    for await (const { path } of found.files()) paths.push(path);
  });
  const slicer = new Slicer(signal);
  const tally = { replaced: 0, files: 0 };
  let ending: Ending = 'finished';

  const replaceIn = async (path: string, asking: boolean): Promise<Ending> => {
    const buffer = await editor.visit(path);
    await buffer.loading;
    const search = searchInText(editor, buffer.text, patternFor(buffer, replacement.query), { signal });
    if (!(await search.first(0, buffer.length))) return 'finished';
    if (buffer.readOnly) throw new UserError(`Buffer is read-only: ${buffer.name}`);
    buffer.widen();
    const range = { from: 0, to: buffer.length };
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
        found.skip(path, error);
      }
      if (ending === 'stopped') break;
      if (ending === 'everywhere') progress.update(index);
      if (slicer.due) await slicer.pause();
    }
  });
  const saving = tally.files > 0 ? `; ${keyHint(editor, 'save-some-buffers')} saves` : '';
  editor.message(
    `Replaced ${counted(tally.replaced, 'occurrence')} in ${counted(tally.files, 'file')}${found.skippedNote}${saving}`,
  );
}
