// What is on the screen at a start, and what appears by itself. The features that draw it load only when it does.
import { option } from '../../buffer/options';
import type { Editor } from '../editor';
import { onHook } from '../hooks';

function flag(name: string, doc: string): ReturnType<typeof option<boolean>> {
  return option<boolean>({ name, doc, type: 'boolean', default: false });
}

export const showStartScreen = flag(
  'show-start-screen',
  'Whether a start with no file shows recent files, the keymaps and the tutorial. It is on in a terminal.',
);
export const restoreSession = flag(
  'restore-session',
  "Whether a start with no file brings back the project's files and windows, as `--restore` does.",
);
export const fileTreeAtStart = flag(
  'file-tree-at-start',
  'Whether a folder on the command line opens as a tree at the side, and not as a listing.',
);
export const tabLineAutomatic = flag(
  'tab-line-automatic',
  'Whether `tab-line-mode` comes on by itself once two files are open.',
);

/** The folder whose project's session is kept: the one that was named at the start, else the working folder. */
export class DesktopFolder {
  path: string;

  constructor({ host }: Editor) {
    this.path = host.cwd;
  }
}

/** Tabs come on by themselves only once, so that they stay off for someone who turns them off. */
class TabsOffered {
  yes = false;
}

export const automaticTabs = onHook('after-change-major-mode', (editor) => {
  if (!editor.options.get(tabLineAutomatic) || editor.buffers.documents().length < 2) return;
  if (!editor.part(TabsOffered).yes) editor.modes.toggle('tab-line-mode', true);
  editor.part(TabsOffered).yes = true;
});
