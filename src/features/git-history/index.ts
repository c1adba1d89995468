// The history of a file or a branch, and the commit of each line.
import { command, majorMode, minorMode, UserError } from '../../api';
import { gitListingMode, nameInRepository, refresh, showCommit } from '../git-diff';
import { gitView } from '../git-process';
import { Annotations, commitOfLine, MAX_ANNOTATED_UNITS } from './annotate';
import { lengthenLog, showLog } from './log';

export { commitRows } from './log';

export const history = [
  majorMode({
    name: 'git-log-mode',
    label: 'Log',
    doc: 'Read a list of commits.',
    parent: gitListingMode,
    internal: true,
    options: { 'truncate-lines': true },
  }),
  minorMode({
    name: 'git-annotate-mode',
    doc: "Show each line's commit in the margin.",
    internal: true,
    setup: (buffer, editor) => buffer.part(Annotations).start(editor),
  }),
  command({
    name: 'vc-print-log',
    title: 'Git File History',
    doc: "List the commits in this file's git history.",
    run: (context) => showLog(context, nameInRepository(context.buffer)),
  }),
  command({
    name: 'vc-print-root-log',
    title: 'Git Log',
    doc: "List the commits in this branch's git history.",
    run: (context) => showLog(context),
  }),
  command({
    name: 'git-log-more',
    doc: 'Show twice as many commits in this log.',
    run(context) {
      lengthenLog(context.buffer);
      return refresh(context, context.buffer, 'log');
    },
  }),
  command({
    name: 'vc-annotate',
    title: 'Git Blame',
    doc: "Show each line's commit, date and author in the margin, as git blame does, or hide them again.",
    async run(context) {
      const { editor, buffer } = context;
      const show = (on: boolean): void => editor.modes.toggle('git-annotate-mode', on, buffer);
      if (editor.modes.isOn('git-annotate-mode', buffer)) return show(false);
      nameInRepository(buffer);
      if (buffer.length > MAX_ANNOTATED_UNITS) throw new UserError(`${buffer.name} is too big to annotate`);
      await gitView(context, 'blame', async (repository) => {
        if (!buffer.live) return;
        show(true);
        try {
          await buffer.part(Annotations).read(repository);
        } catch (error) {
          if (buffer.live) show(false);
          throw error;
        }
      });
    },
  }),
  command({
    name: 'git-show-line-commit',
    doc: 'Show the commit that last changed this line.',
    run(context) {
      const { buffer } = context;
      const line = buffer.text.lineAt(Math.min(buffer.point, Math.max(0, buffer.length - 1)));
      return gitView(context, 'blame', async (repository) => {
        const commit = await commitOfLine(repository, buffer, line);
        await repository.task.interact(() => showCommit(context, commit));
      });
    },
  }),
];
