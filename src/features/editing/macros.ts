// Keyboard macros.
import {
  command,
  type CommandContext,
  type Editor,
  type InputEvent,
  isMouseKey,
  keyHint,
  minorMode,
  onHook,
  readNumber,
  requireRegion,
  UserError,
} from '../../api';
import { offerRepeat } from './repeat';

const MAX_MACROS = 8;
/** A macro that runs macros deeper than this is taken to be running itself. */
const MAX_NESTING = 32;

class Macros {
  /** Newest first. */
  readonly ring: (readonly InputEvent[])[] = [];
  recording: InputEvent[] | null = null;
  /** How many of the recorded events belong to commands that have ended. The keys that stop the recording never do. */
  complete = 0;
  counter = 0;
  nesting = 0;
}

export const recordingMode = minorMode({
  name: 'defining-kbd-macro',
  doc: 'A keyboard macro is being recorded.',
  lighter: 'Def',
  global: true,
  internal: true,
});

function setRecording(editor: Editor, events: InputEvent[] | null): void {
  Object.assign(editor.part(Macros), { recording: events, complete: events?.length ?? 0 });
  editor.modes.toggle(recordingMode.name, events !== null);
}

export const recordingHooks = [
  onHook('input', (editor, event) => {
    if (!isMouseKey(event.key)) editor.peek(Macros)?.recording?.push(event);
  }),
  onHook('post-command', (editor, { window }) => {
    const macros = editor.peek(Macros);
    if (!macros?.recording) return;
    if (editor.commands.find(editor.loop.thisCommand ?? '')?.role === 'quit' && !window.isMinibuffer)
      setRecording(editor, null);
    else if (!window.isMinibuffer && !editor.minibuffer.active && editor.loop.prefix === null)
      macros.complete = macros.recording.length;
  }),
];

/** The macro that was recorded last. */
export function lastMacro(editor: Editor): readonly InputEvent[] {
  const macro = editor.part(Macros).ring.at(0);
  if (!macro) throw new UserError('No keyboard macro has been recorded');
  return macro;
}

/** Makes events the last macro. */
export function addMacro(editor: Editor, events: readonly InputEvent[]): void {
  const { ring } = editor.part(Macros);
  ring.unshift(events);
  ring.splice(MAX_MACROS);
}

function showLastMacro(editor: Editor): void {
  editor.echo.show(
    `Macro: ${lastMacro(editor)
      .map(({ key }) => key)
      .join(' ')}`,
  );
}

/** Plays events `count` times, or with zero, until they fail. Says whether they never did. */
export async function runMacro(
  editor: Editor,
  events: readonly InputEvent[],
  count: number,
): Promise<boolean> {
  const macros = editor.part(Macros);
  if (macros.nesting >= MAX_NESTING) throw new UserError('The keyboard macro runs itself without end');
  macros.nesting++;
  try {
    for (let done = 0; count === 0 || done < count; done++)
      if (!(await editor.loop.play(events))) return false;
    return true;
  } finally {
    macros.nesting--;
  }
}

function start({ editor }: CommandContext, appending: boolean): void {
  const macros = editor.part(Macros);
  if (macros.recording) throw new UserError('A keyboard macro is being recorded already');
  if (editor.loop.playing) throw new UserError("A keyboard macro can't record another");
  setRecording(editor, appending ? [...lastMacro(editor)] : []);
  editor.echo.show(`Recording a keyboard macro; ${keyHint(editor, 'kmacro-end-or-call-macro')} ends it`);
}

function end(editor: Editor): void {
  const { recording, complete } = editor.part(Macros);
  if (!recording) throw new UserError('No keyboard macro is being recorded');
  setRecording(editor, null);
  if (complete > 0) addMacro(editor, recording.slice(0, complete));
  editor.echo.show(
    complete > 0 ? 'Keyboard macro recorded' : 'The keyboard macro is empty, so it was not kept',
  );
}

const isUniversal = ({ prefix }: CommandContext): boolean => prefix !== null && typeof prefix === 'object';

function insertCounter({ editor, buffer, count }: CommandContext): void {
  const macros = editor.part(Macros);
  buffer.insert(buffer.point, `${macros.counter}`);
  macros.counter += count;
}

function startCounting(context: CommandContext): void {
  const appending = isUniversal(context);
  start(context, appending);
  if (!appending) context.editor.part(Macros).counter = context.prefix === null ? 0 : context.count;
}

export const macroCommands = [
  command({
    name: 'kmacro-start-macro',
    topic: 'macros',
    doc: 'Start recording a keyboard macro. A number starts its counter there; a plain argument adds to the last macro.',
    run: startCounting,
  }),
  command({
    name: 'kmacro-start-macro-or-insert-counter',
    title: 'Record Macro',
    topic: 'macros',
    doc: 'Start recording a keyboard macro, or inside one, insert its counter and add one to that.',
    run(context) {
      const { editor } = context;
      (editor.part(Macros).recording || editor.loop.playing ? insertCounter : startCounting)(context);
    },
  }),
  command({
    name: 'kmacro-end-macro',
    topic: 'macros',
    doc: 'Stop recording the keyboard macro. With an argument, run it until it has been run that many times.',
    async run({ editor, count }) {
      end(editor);
      if (count === 0 || count > 1) await runMacro(editor, lastMacro(editor), Math.max(0, count - 1));
    },
  }),
  command({
    name: 'kmacro-end-or-call-macro',
    title: 'Finish or Play Macro',
    topic: 'macros',
    doc: 'Stop recording the keyboard macro, or if none is being recorded, run the last one.',
    async run({ editor, count }) {
      if (editor.part(Macros).recording) end(editor);
      else await runMacro(editor, lastMacro(editor), count);
    },
  }),
  command({
    name: 'kmacro-end-and-call-macro',
    topic: 'macros',
    doc: 'Run the last keyboard macro, ending its recording first. An argument says how often; zero means until it fails.',
    async run(context) {
      const { editor, count } = context;
      if (editor.part(Macros).recording) end(editor);
      if (await runMacro(editor, lastMacro(editor), count)) offerRepeat(context);
    },
  }),
  command({
    name: 'kmacro-insert-counter',
    topic: 'macros',
    doc: "Insert the keyboard macro's counter, and add the argument to it.",
    run: insertCounter,
  }),
  command({
    name: 'kmacro-set-counter',
    topic: 'macros',
    doc: "Set the keyboard macro's counter.",
    async run(context) {
      context.editor.part(Macros).counter = await readNumber(context, 'Macro counter: ');
    },
  }),
  command({
    name: 'kmacro-cycle-ring-previous',
    topic: 'macros',
    doc: 'Make the keyboard macro before the last one the last.',
    run({ editor }) {
      const { ring } = editor.part(Macros);
      ring.push(lastMacro(editor));
      ring.shift();
      showLastMacro(editor);
    },
  }),
  command({
    name: 'kmacro-cycle-ring-next',
    topic: 'macros',
    doc: 'Make the oldest keyboard macro the last, which takes back `kmacro-cycle-ring-previous`.',
    run({ editor }) {
      const { ring } = editor.part(Macros);
      ring.unshift(...ring.splice(-1));
      showLastMacro(editor);
    },
  }),
  command({
    name: 'kmacro-view-macro',
    topic: 'macros',
    doc: 'Show the keys of the last keyboard macro.',
    run: ({ editor }) => showLastMacro(editor),
  }),
  command({
    name: 'kmacro-add-counter',
    topic: 'macros',
    doc: "Add a number to the keyboard macro's counter.",
    async run(context) {
      const amount = await readNumber(context, 'Add to the macro counter: ');
      context.editor.part(Macros).counter += amount;
    },
  }),
  command({
    name: 'kmacro-name-last-macro',
    topic: 'macros',
    doc: 'Make the last keyboard macro a command, until the editor closes.',
    async run({ editor }) {
      const events = lastMacro(editor);
      const name = (await editor.minibuffer.read({ prompt: 'Name for the macro: ' })).trim();
      if (!/^\S+$/.test(name)) throw new UserError("A command's name must be one word");
      if (editor.commands.all().some((each) => each.name === name))
        throw new UserError(`There is a command named ${name} already`);
      const doc = `Run the keyboard macro ${events.map(({ key }) => key).join(' ')}.`;
      editor.commands.define({
        name,
        doc,
        run: async ({ count }) => {
          await runMacro(editor, events, count);
        },
      });
    },
  }),
  command({
    name: 'apply-macro-to-region-lines',
    topic: 'macros',
    doc: 'Run the last keyboard macro at the start of each line that starts in the region.',
    async run({ editor, buffer }) {
      const events = lastMacro(editor);
      const { from, to } = requireRegion(buffer);
      const next = buffer.makeMarker(from === buffer.lineStart(from) ? from : buffer.lineEnd(from) + 1, {
        advance: true,
      });
      const last = buffer.makeMarker(to);
      try {
        for (let going = true; going && editor.buffer === buffer && next.position < last.position;) {
          buffer.point = next.position;
          buffer.markActive = false;
          next.position = buffer.lineEnd(buffer.point) + 1;
          going = await runMacro(editor, events, 1);
        }
      } finally {
        next.delete();
        last.delete();
      }
    },
  }),
];
