// The open files as tabs on the top row.
import {
  type Buffer,
  type Command,
  command,
  type CommandContext,
  type Editor,
  face,
  majorMode,
  minorMode,
  specialMode,
  UserError,
} from '../../api';
import { killBufferAsking } from '../files';
import { runMenu } from '../gestures';
import { TabLine } from './tab-line';

export const tabLineModes = [
  minorMode({
    name: 'tab-line-mode',
    title: 'Toggle Tabs',
    doc: 'Show the open files as tabs on the top row. A click switches to one, and its cross or the middle button closes it.',
    global: true,
    setup(_, editor) {
      const line = new TabLine(editor);
      return () => line.dispose();
    },
  }),
  majorMode({
    name: 'tab-line-bar-mode',
    label: 'Tabs',
    doc: 'The row of tabs.',
    internal: true,
    parent: specialMode,
  }),
];

export const tabLineFaces = [
  face('tab-line', 'The row of tabs.', { inherit: 'mode-line-inactive' }),
  face('tab-line-tab-inactive', 'The tab of a file that is not in front.', { inherit: 'tab-line' }),
  face('tab-line-tab-current', 'The tab of the file in front.', { inherit: 'highlight', bold: true }),
  face('tab-line-tab-modified', "The mark on a tab whose changes aren't saved.", { inherit: 'warning' }),
];

function stepping(
  name: string,
  title: string,
  doc: string,
  sign: (context: CommandContext) => number,
): Command {
  return command({
    name,
    title,
    doc,
    whileLoading: true,
    run(context) {
      const { buffers, windows } = context.editor;
      const tabs = buffers.documents();
      const { buffer } = windows.main;
      if (tabs.every((each) => each === buffer)) throw new UserError('No other file is open');
      const step = sign(context) * context.count;
      const index = tabs.includes(buffer) ? tabs.indexOf(buffer) : step > 0 ? -1 : 0;
      windows.switchTo(tabs.at((index + step) % tabs.length)!);
    },
  });
}

function onTab(
  name: string,
  doc: string,
  run: (context: CommandContext, tab: Buffer, onCross: boolean) => unknown,
): Command {
  return command({
    name,
    doc,
    hidden: true,
    whileLoading: true,
    async run(context) {
      const { editor, event } = context;
      const hit =
        event?.row === undefined ? null : editor.display.hit({ row: event.row, column: event.column ?? 0 });
      const tab = hit?.property('tab') as Buffer | undefined;
      if (!tab?.live || !event) return;
      const prompt = editor.minibuffer.active;
      prompt?.finish(null);
      if (prompt) editor.loop.unread(event);
      else await run(context, tab, hit?.property('closes') === true);
    },
  });
}

async function closeTabs(editor: Editor, kept: Buffer | null): Promise<void> {
  for (const tab of editor.buffers.documents())
    if (tab !== kept && !(await killBufferAsking(editor, tab))) return;
}

export const tabLineCommands = [
  stepping(
    'tab-line-switch-to-next-tab',
    'Next Tab',
    'Show the file that was opened after this one.',
    () => 1,
  ),
  stepping(
    'tab-line-switch-to-prev-tab',
    'Previous Tab',
    'Show the file that was opened before this one.',
    () => -1,
  ),
  onTab(
    'tab-line-select-tab',
    'Show the file whose tab is clicked, or close it if the click is on its cross.',
    ({ editor }, tab, onCross) => (onCross ? killBufferAsking(editor, tab) : editor.windows.switchTo(tab)),
  ),
  onTab('tab-line-close-tab', 'Close the file whose tab is clicked.', ({ editor }, tab) =>
    killBufferAsking(editor, tab),
  ),
  onTab('tab-line-context-menu', 'Show a menu for the tab that is clicked.', ({ editor, event }, tab) => {
    editor.windows.switchTo(tab);
    const entries = [
      'kill-current-buffer',
      'tab-line-close-other-tabs',
      'tab-line-close-all-tabs',
      '-',
      'save-buffer',
      'write-file',
      'rename-visited-file',
      'copy-file-path',
      '-',
      'split-window-and-select',
      'file-tree',
    ];
    return runMenu(editor, { row: event?.row ?? 0, column: event?.column ?? 0 }, entries);
  }),
  command({
    name: 'tab-line-close-other-tabs',
    title: 'Close Other Files',
    doc: 'Close every file but this one. It asks before losing unsaved work.',
    destructive: true,
    run: ({ editor }) => closeTabs(editor, editor.windows.main.buffer),
  }),
  command({
    name: 'tab-line-close-all-tabs',
    title: 'Close All Files',
    doc: 'Close every file. It asks before losing unsaved work.',
    destructive: true,
    run: ({ editor }) => closeTabs(editor, null),
  }),
];
