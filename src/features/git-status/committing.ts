// Writing a commit message inside the editor. The buffer opens before git is asked anything, so that words typed ahead
// land in it, and never act as keys of the status buffer.
import { readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import {
  type Buffer,
  type CommandContext,
  commentStart,
  type Editor,
  keyHint,
  keymapsAt,
  plainText,
  UserError,
} from '../../api';
import { DIFF_BUFFER, nameFor, showStaged } from '../git-diff';
import { COMMENT_CHARACTERS } from '../git-files';
import {
  asBytes,
  gitAction,
  gitView,
  OUTPUT_BUFFER,
  type Repository,
  requireTrust,
  rootOf,
} from '../git-process';
import { statsOf } from './copies';
import { readStatus } from './entries';
import { describeEntry, operationOf } from './status-buffer';

const HISTORY = 'git-commit';
const MAX_LISTED = 200;

/** The commit that a message buffer is for. */
class Draft {
  amend = false;
  /** The commit that is being amended, once git has said. */
  head: string | null = null;
  /** How many earlier messages have been stepped through. */
  recalled = 0;
}

function draftOf(buffer: Buffer): Draft {
  const draft = buffer.peek(Draft);
  if (!draft) throw new UserError('This is not the message of a commit that was started here');
  return draft;
}

function messageOf(buffer: Buffer): string {
  const mark = buffer.get(commentStart);
  return buffer.text
    .toString()
    .split('\n')
    .filter((line) => !line.startsWith(mark))
    .join('\n')
    .trim();
}

/** The message that git has ready: that of a merge or the like, else the template. Its comments are git's own. */
function preparedMessage(repository: Repository): string {
  const template = repository.settings.findLast(
    ({ key, own }) => key === 'commit.template' && (!own || repository.trusted),
  );
  const paths = ['MERGE_MSG', 'SQUASH_MSG'].map((name) => join(repository.gitFolder, name));
  if (template) paths.push(resolve(repository.root, template.value.replace(/^~(?=\/)/, homedir())));
  const path = paths.find((each) =>
    (each === paths[2] ? statSync(each, { throwIfNoEntry: false }) : statsOf(each))?.isFile(),
  );
  return path ? readFileSync(path, 'utf8') : '';
}

async function prepare(repository: Repository, buffer: Buffer, draft: Draft): Promise<void> {
  const { editor } = repository.task;
  if (draft.amend) draft.head = await repository.commitOf('HEAD');
  if (draft.amend && !draft.head) {
    await repository.task.interact(() => close(editor, buffer));
    throw new UserError('There is no commit to amend');
  }
  const last = ['log', '-1', '--no-show-signature', '--encoding=UTF-8', '--format=%B', 'HEAD', '--'];
  const message = (draft.amend ? await repository.text(last) : preparedMessage(repository)).trimEnd();
  const { entries, branch } = await readStatus(repository, 'no');
  if (!buffer.live) return;
  // A line of the old message that starts with the comment character must not be lost for that.
  const usual = repository.setting('core.commentchar')?.replace(/^auto$/, '') || '#';
  const isFree = (mark: string): boolean => !draft.amend || !`\n${message}`.includes(`\n${mark}`);
  const mark = [usual, ...COMMENT_CHARACTERS.split('')].find(isFree) ?? usual;
  const hint = (name: string): string => keyHint(editor, name, keymapsAt(editor, buffer, 0));
  const staged = entries.filter(({ section }) => section === 'staged');
  const comments = [
    `${hint('git-commit-finish')} commits, and ${hint('git-commit-cancel')} cancels. Lines that start with ${mark} are left out.`,
    '',
    `${draft.amend ? 'Amending the last commit' : 'Committing'} on ${branch.get('head')}${staged.length > 0 ? ':' : ''}`,
    ...staged.slice(0, MAX_LISTED).map((entry) => `  ${plainText(describeEntry(entry))}`),
    ...(staged.length > MAX_LISTED ? [`  and ${staged.length - MAX_LISTED} more`] : []),
  ];
  const { point, modified } = buffer;
  const insert = `${modified && message ? '\n' : ''}${message}\n\n${comments.map((line) => `${`${mark} ${line}`.trimEnd()}\n`).join('')}`;
  buffer.set(commentStart, mark);
  buffer.withoutReadOnly(() => buffer.apply([{ from: buffer.length, to: buffer.length, insert }]));
  buffer.point = point;
  buffer.modified = modified;
  if (!modified) buffer.history.clear();
  if (staged.length === 0 && !draft.amend && !operationOf(repository))
    editor.message('Nothing is staged yet');
}

export async function startCommit(context: CommandContext, amend: boolean): Promise<void> {
  const { editor } = context;
  const root = rootOf(context.buffer);
  const name = nameFor(editor, 'git-commit', root);
  const begun = editor.buffers.find(name);
  if (begun?.peek(Draft) && begun.modified) {
    editor.windows.switchTo(begun);
    if (draftOf(begun).amend !== amend) throw new UserError('Finish or cancel this commit first');
    return;
  }
  if (begun?.peek(Draft)) editor.buffers.kill(begun);
  const buffer = editor.buffers.create(editor.buffers.uniqueName(name), {
    mode: 'git-commit-mode',
    directory: root,
  });
  const draft = Object.assign(buffer.part(Draft), { amend });
  editor.modes.toggle('git-message-mode', true, buffer);
  editor.windows.switchTo(buffer);
  await Promise.all([
    showStaged(context, amend ? 'HEAD^' : 'HEAD'),
    gitView(context, 'status', (repository) => prepare(repository, buffer, draft)),
  ]);
}

function close(editor: Editor, buffer: Buffer): void {
  for (const each of [editor.buffers.find(OUTPUT_BUFFER), editor.buffers.find(DIFF_BUFFER), buffer]) {
    const window = each && editor.windows.showing(each);
    if (window) editor.windows.quit(window);
  }
  if (buffer.live) editor.buffers.kill(buffer);
}

/** Runs `git commit`, and says what it made. */
async function commit(repository: Repository, args: readonly string[], input?: Uint8Array): Promise<string> {
  await requireTrust(repository, ['commit']);
  await repository.perform(['commit', ...args], {
    input,
    settings: input ? { 'i18n.commitEncoding': 'UTF-8' } : {},
  });
  return `Committed ${await repository.text(['log', '-1', '--no-show-signature', '--encoding=UTF-8', '--format=%h %s', 'HEAD', '--'])}`;
}

export function finishCommit(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  const { amend, head } = draftOf(buffer);
  const message = messageOf(buffer);
  if (buffer.readOnly) throw new UserError('Git is already making this commit');
  if (message === '') throw new UserError('The message is empty');
  editor.minibuffer.remember(HISTORY, message);
  return gitAction(context, 'commit', async (repository) => {
    if (!buffer.live) return;
    if (amend && head !== (await repository.commitOf('HEAD')))
      throw new UserError('The last commit is no longer the one that this message is for');
    // What is typed while a hook runs would be in no commit.
    buffer.readOnly = true;
    try {
      const made = await commit(
        repository,
        [...(amend ? ['--amend'] : []), '--cleanup=whitespace', '--file=-'],
        asBytes(`${message}\n`),
      );
      await repository.task.interact(() => close(editor, buffer));
      editor.message(made);
    } finally {
      buffer.readOnly = false;
    }
  });
}

export function cancelCommit({ editor, buffer }: CommandContext): void {
  draftOf(buffer);
  if (buffer.readOnly)
    throw new UserError(`Git is making this commit: ${keyHint(editor, 'git-cancel')} stops it`);
  const kept = buffer.modified && messageOf(buffer) !== '';
  const recall = keyHint(editor, 'git-commit-previous-message');
  if (kept) editor.minibuffer.remember(HISTORY, messageOf(buffer));
  close(editor, buffer);
  editor.message(kept ? `Cancelled; in the next message, ${recall} brings this one back` : 'Cancelled');
}

export function keepMessage({ editor, buffer }: CommandContext): void {
  draftOf(buffer);
  editor.minibuffer.remember(HISTORY, messageOf(buffer));
  editor.message(`The message is kept; ${keyHint(editor, 'git-commit-finish')} commits`);
}

export function recallMessage({ editor, buffer }: CommandContext): void {
  const draft = draftOf(buffer);
  const message = editor.minibuffer.history(HISTORY).at(draft.recalled);
  if (message === undefined) throw new UserError('No earlier message');
  const comments = `\n${buffer.text.toString()}`.indexOf(`\n${buffer.get(commentStart)}`);
  buffer.replace(0, comments < 0 ? buffer.length : comments, `${message}\n\n`);
  buffer.point = 0;
  draft.recalled++;
}

export function extendCommit(context: CommandContext): Promise<void> {
  return gitAction(context, 'commit', async (repository) => {
    if (!(await repository.commitOf('HEAD'))) throw new UserError('There is no commit to amend');
    context.editor.message(await commit(repository, ['--amend', '--no-edit', '--cleanup=verbatim']));
  });
}
