import { type Command, command, type CommandContext, minorMode, UserError } from '../../api';
import type { QueryReplace } from './query-replace';

/** The keymap of the answers. */
export const QUERY_REPLACE_MAP = 'query-replace-map';

export class QueryState {
  /** The replacement whose question is being answered. */
  active: QueryReplace | null = null;
  /** The recursive edits that are open, innermost last. */
  readonly levels: { outcome: 'exit' | 'abort' | null }[] = [];
}

function replacing(name: string, doc: string, kind: 'literal' | 'regexp', asking: boolean): Command {
  return command({
    name,
    doc: `${doc} It works on the active region, or else from point on. With an argument it takes only whole words; with a negative one it goes backward.`,
    run: async (context) => (await import('./replace-prompts')).replace(context, kind, asking),
  });
}

function answer(
  name: string,
  doc: string,
  run: (query: QueryReplace, context: CommandContext) => void | Promise<void>,
): Command {
  return command({
    name: `query-replace-${name}`,
    doc,
    hidden: true,
    run(context) {
      const { active } = context.editor.part(QueryState);
      if (!active) throw new UserError('No replacement is asking about a match');
      return run(active, context);
    },
  });
}

function leaving(outcome: 'exit' | 'abort', doc: string): Command {
  return command({
    name: `${outcome}-recursive-edit`,
    doc,
    run({ editor }) {
      const level = editor.part(QueryState).levels.at(-1);
      if (!level) throw new UserError('No recursive edit is in progress');
      level.outcome = outcome;
    },
  });
}

export const replaceCommands = [
  replacing('query-replace', 'Replace a string, asking about each match.', 'literal', true),
  replacing('query-replace-regexp', 'Replace a regular expression, asking about each match.', 'regexp', true),
  replacing('replace-string', 'Replace every match of a string.', 'literal', false),
  replacing('replace-regexp', 'Replace every match of a regular expression.', 'regexp', false),
  command({
    name: 'find-and-replace',
    doc: 'Replace text in the whole buffer or in the selected lines, asking about each match.',
    run: async (context) => (await import('./replace-prompts')).replaceThroughout(context),
  }),
  minorMode({ name: QUERY_REPLACE_MAP, doc: 'The answers to `query-replace`.', internal: true }),
  answer('act', 'Replace this match, and go on.', (query) => (query.replace(), query.skip())),
  answer('skip', 'Leave this match, and go on.', (query) => query.skip()),
  answer('act-and-show', 'Replace this match, and wait.', (query) => query.replace()),
  answer('act-and-exit', 'Replace this match, and stop.', (query) => (query.replace(), query.end('stopped'))),
  answer('exit', 'Stop.', (query) => query.end('stopped')),
  answer('automatic', 'Replace this match and the rest in this buffer.', (query) => query.automatic()),
  answer('automatic-all', 'Replace the rest in all files.', (query) => query.automatic('everywhere')),
  answer('exit-current', 'Go on to the next file.', (query) => query.end('finished')),
  answer('backup', 'Go back to the previous match.', (query) => query.backUp()),
  answer('undo', 'Take back the last replacement.', (query) => query.undo(false)),
  answer('undo-all', 'Take back all the replacements.', (query) => query.undo(true)),
  answer('edit-replacement', 'Change the replacement, and replace this match.', (query) =>
    query.editReplacement(),
  ),
  answer('edit', 'Edit the buffer, and then come back.', (query) => query.edit()),
  answer(
    'delete-and-edit',
    'Delete this match, edit, and then come back.',
    (query) => (query.replace(''), query.edit()),
  ),
  answer('recenter', 'Scroll this match to the middle.', (_, { editor }) =>
    editor.run('recenter-top-bottom'),
  ),
  answer('help', 'List these answers.', (query) => query.help()),
  leaving('exit', 'Go back to the replacement that was left for editing.'),
  leaving('abort', 'End the replacement that was left for editing.'),
];
