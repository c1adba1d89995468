// What the start screen offers.
import { existsSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { abbreviateFileName, type Editor, keysFor, recentFiles, spellKeys } from '../../api';
import { adoptKeymap, hasDesktop } from '../config';

const MAX_RECENT = 8;
/** No more remembered files than this are looked for on the disk. */
const MAX_EXAMINED = 40;

export interface Choice {
  readonly label: string;
  readonly note: string;
  /** The note is a key. */
  readonly isKey?: boolean;
  readonly run: () => void | Promise<void>;
}

export interface Section {
  readonly heading: string;
  readonly choices: readonly Choice[];
}

const KEYMAPS = {
  standard: 'Ctrl+S saves, as in VS Code',
  emacs: 'C-x C-s saves',
  vim: 'i inserts, :w saves',
};

/** The files of this folder come before the others. */
export function offeredFiles(editor: Editor): string[] {
  const here = join(editor.host.cwd, '/');
  const all = recentFiles(editor);
  return [...all.filter((file) => file.startsWith(here)), ...all.filter((file) => !file.startsWith(here))]
    .slice(0, MAX_EXAMINED)
    .filter((file) => existsSync(file))
    .slice(0, MAX_RECENT);
}

export function commandChoices(editor: Editor): [command: string, label: string][] {
  return [
    ['help-with-tutorial', 'Tutorial'],
    ['project-find-file', 'Go to a file'],
    ['file-tree', 'Browse the files'],
    ...(hasDesktop(editor) ? [['desktop-read', 'Restore the last session'] as [string, string]] : []),
    ['execute-extended-command', 'All commands'],
    ['save-buffers-kill-terminal', 'Quit'],
  ];
}

export function sections(
  editor: Editor,
  recent: readonly string[],
  commands: ReturnType<typeof commandChoices>,
): Section[] {
  const { cwd } = editor.host;
  const ofCommand = ([name, label]: [string, string]): Choice => {
    const keys = keysFor(editor, name).at(0);
    return {
      label,
      note: keys ? spellKeys(editor, keys) : name,
      isKey: keys !== undefined,
      run: () => editor.loop.submit(name),
    };
  };
  const ofFile = (file: string): Choice => ({
    label: basename(file),
    note: file.startsWith(join(cwd, '/')) ? relative(cwd, dirname(file)) : abbreviateFileName(dirname(file)),
    run: async () => editor.windows.switchTo(await editor.visit(file)),
  });
  const ofKeymap = ([name, note]: [string, string]): Choice => ({
    label: `${name === editor.keymaps.scheme.name ? '●' : '○'} ${name}`,
    note,
    run: () => adoptKeymap(editor, name),
  });
  return [
    { heading: 'Recent files', choices: recent.map(ofFile) },
    { heading: 'Start', choices: commands.map(ofCommand) },
    { heading: 'Keymap', choices: Object.entries(KEYMAPS).map(ofKeymap) },
  ].filter(({ choices }) => choices.length > 0);
}
