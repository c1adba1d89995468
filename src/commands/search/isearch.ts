import type { Range } from '../../base/ranges';
import { Slicer } from '../../base/scheduler';
import { concat, styled } from '../../buffer/styled-text';
import { type Command, command, type CommandContext } from '../../editor/command';
import { decorator } from '../../editor/draw-window';
import type { Editor } from '../../editor/editor';
import { onHook } from '../../editor/hooks';
import { minorMode } from '../../editor/modes';
import { characterOf } from '../../keys/key';
import { matchesIn, type Needle, search } from '../../text/search';
import { pushMark } from '../editing/mark';

/** The search after one key. */
interface Step {
  readonly literal: string;
  readonly backward: boolean;
  readonly match: Range;
  readonly failing: boolean;
}

class Isearch {
  /** Empty while no search is on. The first holds where it started. */
  steps: Step[] = [];
  previous = '';
}

function needleOf(literal: string): Needle {
  return { literal, ignoreCase: literal === literal.toLowerCase() };
}

function show(editor: Editor): void {
  const { literal, backward, match, failing } = editor.part(Isearch).steps.at(-1)!;
  editor.buffer.point = backward ? match.from : match.to;
  const prompt = `${failing ? 'Failing ' : ''}I-search${backward ? ' backward' : ''}: `;
  editor.echo.show(
    concat(styled(prompt, 'minibuffer-prompt'), failing ? styled(literal, 'isearch-fail') : literal),
  );
}

async function seek(
  { editor, buffer, signal }: CommandContext,
  literal: string,
  backward: boolean,
  from: number,
): Promise<void> {
  const { steps } = editor.part(Isearch);
  const range = backward ? { from: buffer.start, to: Math.min(from, buffer.end) } : { from, to: buffer.end };
  const match = await search(buffer.text, needleOf(literal), range, backward, new Slicer(signal));
  steps.push({ literal, backward, match: match ?? steps[steps.length - 1].match, failing: !match });
  show(editor);
}

function end(editor: Editor): void {
  const state = editor.part(Isearch);
  const origin = state.steps[0].match.from;
  state.previous = state.steps[state.steps.length - 1].literal || state.previous;
  state.steps = [];
  editor.modes.toggle('isearch-mode', false);
  if (editor.buffer.point !== origin && !editor.buffer.markActive) pushMark(editor.buffer, origin);
}

function searchCommand(name: string, doc: string, backward: boolean): Command {
  return command({
    name,
    doc,
    run(context) {
      const { editor, buffer } = context;
      const state = editor.part(Isearch);
      const last = state.steps.at(-1);
      if (last?.failing && last.backward === backward)
        return seek(context, last.literal, backward, backward ? buffer.end : buffer.start);
      if (last && (last.literal || state.previous))
        return seek(context, last.literal || state.previous, backward, buffer.point);
      state.steps = [
        { literal: '', backward, match: { from: buffer.point, to: buffer.point }, failing: false },
      ];
      editor.modes.toggle('isearch-mode', true);
      return show(editor);
    },
  });
}

function inSearch(
  name: string,
  doc: string,
  run: (context: CommandContext, steps: Step[]) => void | Promise<void>,
): Command {
  return command({
    name,
    doc,
    hidden: true,
    run: (context) =>
      context.editor.modes.isOn('isearch-mode')
        ? run(context, context.editor.part(Isearch).steps)
        : undefined,
  });
}

export const isearch = [
  minorMode({ name: 'isearch-mode', doc: 'An incremental search is on.', global: true, internal: true }),
  searchCommand('isearch-forward', 'Search forward as you type. Repeat for the next match.', false),
  searchCommand('isearch-backward', 'Search backward as you type. Repeat for the previous match.', true),
  inSearch('isearch-printing-char', 'Add what is typed or pasted to the search.', (context, steps) => {
    const { literal, backward, match } = steps[steps.length - 1];
    const longer = literal + (context.event?.text ?? characterOf(context.event?.key ?? '') ?? '');
    return seek(
      context,
      longer,
      backward,
      backward ? Math.min(steps[0].match.to, match.from + longer.length) : match.from,
    );
  }),
  inSearch('isearch-delete-char', 'Take back the last key of the search.', ({ editor }, steps) => {
    if (steps.length > 1) steps.pop();
    show(editor);
  }),
  inSearch('isearch-exit', 'End the search here.', ({ editor }) => end(editor)),
  inSearch(
    'isearch-abort',
    'End the search, and go back to where it started.',
    ({ editor, buffer }, steps) => {
      buffer.point = steps[0].match.from;
      end(editor);
    },
  ),
  onHook('pre-command', (editor, context) => {
    if (editor.modes.isOn('isearch-mode') && !context.command.name.startsWith('isearch-')) end(editor);
  }),
  decorator({
    name: 'isearch',
    priority: 10,
    spans(window, from, to, editor) {
      const step = editor.peek(Isearch)?.steps.at(-1);
      if (!step?.literal || window !== editor.window) return [];
      const others = [...matchesIn(window.buffer.text, needleOf(step.literal), from, to, window.buffer.end)];
      return [
        ...others.map((match) => ({ ...match, face: 'lazy-highlight' })),
        { ...step.match, face: 'isearch' },
      ];
    },
  }),
];
