// The texts that git hands to an editor: messages, rebase lists and diffs.
import { face, filler, majorMode, textMode } from '../../api';
import { Message, setUpMessage } from './message';

export { COMMENT_CHARACTERS, summaryMaxLength } from './message';
export { patchCommands } from './patch';
export { rebaseCommands } from './rebase';

export const messages = [
  face('git-commit-summary', 'The subject of a commit message.', { inherit: 'bold' }),
  face('git-commit-overlong-summary', "The part of a commit message's subject that is too long.", {
    inherit: 'warning',
    underline: true,
  }),
  filler({
    name: 'git-commit',
    modes: ['git-commit-mode'],
    paragraphs: (request) => request.context.buffer.part(Message).paragraphs(request),
  }),
  majorMode({
    name: 'git-commit-mode',
    label: 'Git commit',
    doc: 'Write a commit, merge or tag message. Filling leaves its subject, comments, trailers and diff alone.',
    parent: textMode,
    files: [
      'COMMIT_EDITMSG',
      'MERGE_MSG',
      'TAG_EDITMSG',
      'SQUASH_MSG',
      'NOTES_EDITMSG',
      'EDIT_DESCRIPTION',
      '.gitmessage',
    ],
    options: {
      'comment-start': '#',
      'fill-column': 72,
      'paragraph-start': String.raw`[ \t]*(?:[-*+]|\d+[.)])[ \t]`,
    },
    setup: setUpMessage,
  }),
];
