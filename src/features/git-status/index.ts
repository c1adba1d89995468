// The status buffer, and all that changes a repository: staging, committing, branches, stashes and remotes.
import { command, face, majorMode, minorMode } from '../../api';
import { gitListingMode } from '../git-diff';
import { createBranch, deleteBranch, mergeBranch, resume, stash, switchBranch, useStash } from './branches';
import {
  cancelCommit,
  extendCommit,
  finishCommit,
  keepMessage,
  recallMessage,
  startCommit,
} from './committing';
import { discard, undoDiscard } from './discarding';
import { stageFile, stageHunk } from './from-file';
import { fetch, pull, push } from './remotes';
import { stage, stageAll, unstage, unstageAll } from './staging';
import { showStatus, toggleFold } from './status-buffer';

export const status = [
  face('git-section-heading', "The headings of git's status buffer.", {
    inherit: 'font-lock-keyword-face',
    bold: true,
  }),
  majorMode({
    name: 'git-status-mode',
    label: 'Git',
    doc: "Stage, discard and commit a repository's changes.",
    parent: gitListingMode,
    internal: true,
  }),
  minorMode({
    name: 'git-message-mode',
    doc: 'Write the message of a commit that was started in the editor.',
    internal: true,
  }),
  command({
    name: 'git-status',
    title: 'Git Status (Source Control)',
    doc: "Show the repository's untracked, unstaged and staged changes, with keys to stage and commit them.",
    run: showStatus,
  }),
  command({
    name: 'git-toggle-fold',
    doc: 'Show or hide the hunks of the file at point, or the files of a section.',
    run: toggleFold,
  }),
  command({
    name: 'git-stage',
    title: 'Git Stage Selected',
    doc: 'Stage the section, file or hunk at point, or the selected lines.',
    run: stage,
  }),
  command({
    name: 'git-unstage',
    title: 'Git Unstage Selected',
    doc: 'Unstage the section, file or hunk at point, or the selected lines.',
    run: unstage,
  }),
  command({
    name: 'git-stage-all',
    doc: 'Stage every change to a tracked file. With an argument, untracked files too.',
    run: stageAll,
  }),
  command({ name: 'git-unstage-all', doc: 'Unstage everything.', run: unstageAll }),
  command({
    name: 'git-stage-hunk',
    title: 'Git Stage Change',
    doc: 'Stage the changed lines at point in this file, saved or not. With a region, each change that it touches.',
    run: stageHunk,
  }),
  command({
    name: 'git-stage-file',
    doc: 'Stage all of this file, which also adds a new one and marks a conflict as resolved.',
    run: stageFile,
  }),
  command({
    name: 'git-discard',
    title: 'Git Discard Selected',
    destructive: true,
    doc: 'Throw away the change at point, or the selected lines, after asking. `git-undo-discard` brings them back.',
    run: discard,
  }),
  command({
    name: 'git-undo-discard',
    doc: 'Put files back as they were before a discard.',
    run: undoDiscard,
  }),
  command({
    name: 'git-commit',
    title: 'Git Commit',
    doc: 'Write a message, and commit what is staged.',
    run: (context) => startCommit(context, false),
  }),
  command({
    name: 'git-commit-amend',
    title: 'Git Amend Commit',
    doc: "Edit the last commit's message, and add what is staged to that commit.",
    run: (context) => startCommit(context, true),
  }),
  command({
    name: 'git-commit-extend',
    title: 'Git Amend Commit, Keeping Its Message',
    destructive: true,
    doc: 'Add what is staged to the last commit, keeping its message.',
    run: extendCommit,
  }),
  command({ name: 'git-commit-finish', doc: 'Make the commit that this message is for.', run: finishCommit }),
  command({
    name: 'git-commit-save-message',
    doc: 'Keep this message among the earlier ones, without committing.',
    run: keepMessage,
  }),
  command({ name: 'git-commit-cancel', doc: 'Close this message without committing.', run: cancelCommit }),
  command({
    name: 'git-commit-previous-message',
    doc: 'Replace this message with an earlier one, committed or cancelled.',
    run: recallMessage,
  }),
  command({
    name: 'vc-switch-branch',
    title: 'Git Switch Branch (Checkout)',
    doc: "Switch to another git branch. A remote's branch gets a local one that follows it.",
    run: switchBranch,
  }),
  command({
    name: 'vc-create-branch',
    title: 'Git Create Branch',
    doc: 'Start a git branch at the current commit, and switch to it.',
    run: createBranch,
  }),
  command({
    name: 'git-delete-branch',
    destructive: true,
    doc: 'Delete a branch that has been merged.',
    run: deleteBranch,
  }),
  command({
    name: 'vc-merge',
    title: 'Git Merge Branch',
    doc: 'Merge another git branch into this one.',
    run: mergeBranch,
  }),
  command({
    name: 'git-continue',
    title: 'Git Continue Merge or Rebase',
    doc: 'Go on with the merge, rebase, cherry-pick or revert that has stopped.',
    run: (context) => resume(context, 'continue'),
  }),
  command({
    name: 'git-abort',
    title: 'Git Abort Merge or Rebase',
    destructive: true,
    doc: 'Give up the merge, rebase, cherry-pick or revert that has stopped, after asking.',
    run: (context) => resume(context, 'abort'),
  }),
  command({
    name: 'git-stash',
    doc: 'Put the uncommitted changes away in a stash. With an argument, untracked files too.',
    run: stash,
  }),
  command({
    name: 'git-stash-pop',
    doc: 'Apply the stash at point, or the latest, and remove it.',
    run: (context) => useStash(context, 'pop'),
  }),
  command({
    name: 'git-stash-apply',
    doc: 'Apply the stash at point, or the latest, and keep it.',
    run: (context) => useStash(context, 'apply'),
  }),
  command({
    name: 'git-stash-drop',
    destructive: true,
    doc: 'Remove the stash at point, or the latest, after asking.',
    run: (context) => useStash(context, 'drop'),
  }),
  command({ name: 'git-fetch', doc: "Fetch from this branch's remote.", run: fetch }),
  command({ name: 'vc-pull', title: 'Git Pull', doc: "Pull from this git branch's remote.", run: pull }),
  command({
    name: 'vc-push',
    title: 'Git Push',
    destructive: true,
    doc: 'Push this git branch. One that follows no branch yet gets one of its own name on the remote.',
    run: push,
  }),
];
