import * as textOptions from '../buffer/text-options';
import * as configHooks from '../config/hooks';
import * as configOptions from '../config/options';
import { displayFaces } from '../display/display-faces';
import * as displayOptions from '../display/display-options';
import { fileLifecycleHooks } from '../editor/documents/lifecycle-hooks';
import * as fileOptions from '../editor/documents/options';
import { selectEnableClipboard } from '../editor/editing/clipboard';
import { markEvenIfInactive, markHooks } from '../editor/editing/mark';
import { keepPointInSight } from '../editor/editing/point-adjustment';
import * as searchOptions from '../editor/editing/search-options';
import * as hintOptions from '../editor/input/key-hints';
import { setup } from '../editor/extension';
import { embeddedLanguageSegment } from '../editor/languages/drawing';
import { ansiFaces } from '../editor/processes/ansi-faces';
import { jobSegment } from '../editor/processes/job-status';
import { fileNameShadow, minibufferFileNameMode } from '../editor/prompts/file-name';
import { strictShift } from '../editor/input/command-loop';
import * as opening from '../editor/windows/opening';
import { historyLength } from '../editor/prompts/minibuffer';
import { completionsPreview } from '../editor/prompts/prompt';
import { everydayWords, keySpelling } from '../editor/prompts/wording';
import { completionsMaxHeight } from '../editor/render/draw-bottom';
import { standardSegments } from '../editor/render/mode-line';
import * as standardModes from '../editor/standard-modes';
import { buttonCommands } from '../editor/widgets/button-commands';
import * as echoArea from '../editor/widgets/echo-area';
import * as warnings from '../editor/widgets/warnings';
import { standardFaces } from '../faces/standard-faces';
import { indentDetect } from '../syntax/indent/habit';
import * as syntaxOptions from '../syntax/options';
import { declarationsOf } from './features';

/** Everything that an editor starts with, in the order of installing. A string is the folder of a feature. */
const BUILTINS: readonly (object | string)[] = [
  [standardFaces, displayFaces, ansiFaces],
  textOptions,
  displayOptions,
  fileOptions,
  searchOptions,
  hintOptions,
  syntaxOptions,
  configOptions,
  echoArea,
  warnings,
  [completionsMaxHeight, historyLength, indentDetect, selectEnableClipboard],
  [completionsPreview, everydayWords, keySpelling, markEvenIfInactive, strictShift],
  opening,
  standardModes,
  [minibufferFileNameMode, fileNameShadow, buttonCommands],
  [standardSegments, jobSegment, embeddedLanguageSegment],
  // A search ends before the editing hooks see the command that ends it.
  'features/search',
  markHooks,
  'features/editing',
  'features/prompts',
  'features/windows',
  fileLifecycleHooks,
  'features/files',
  keepPointInSight,
  'features/display',
  'features/widgets',
  'features/syntax',
  'languages',
  'features/markdown',
  'features/yaml',
  'features/shell',
  'features/help',
  'features/tour',
  'features/directory',
  'features/project',
  'features/terminal',
  'features/editable-lists',
  'features/undo-tree',
  'features/bookmarks',
  'features/highlighting',
  'features/aligning',
  'features/spelling',
  'features/evaluating',
  'features/macro-editor',
  'features/left-out',
  'features/git',
  'features/git-conflicts',
  'features/git-files',
  'features/git-process',
  'features/git-diff',
  'features/git-history',
  'features/git-status',
  'features/tools',
  'features/formatting',
  'features/snippets',
  'features/completion',
  'features/lsp-autostart',
  'features/lsp',
  'features/health',
  'features/cursors',
  'features/vim',
  'features/config',
  'features/gestures',
  'features/find',
  'features/tab-line',
  'features/file-tree',
  'features/start',
  configHooks,
];

/** The topic of a feature's commands is the name of its folder, or what this gives for that. */
const TOPICS: Readonly<Record<string, string>> = {
  lsp: 'language server',
  config: 'configuration',
  tour: 'help',
  start: 'help',
  gestures: 'editing',
  find: 'search',
  'editable-lists': 'search',
  highlighting: 'search',
  'undo-tree': 'editing',
  aligning: 'editing',
  evaluating: 'configuration',
  'macro-editor': 'macros',
  'left-out': 'help',
  'tab-line': 'windows',
  'file-tree': 'files',
  core: 'widgets',
};

function startTopic(folder: string | undefined): object {
  const name = folder?.slice(folder.lastIndexOf('/') + 1);
  return setup(
    ({ commands }) => void (commands.defaultTopic = name && (TOPICS[name] ?? name.replace(/^git-.*/, 'git'))),
  );
}

export function builtins(): object[] {
  const items = BUILTINS.flatMap((item) =>
    typeof item === 'string' ? [startTopic(item), declarationsOf(item)] : [startTopic('core'), item],
  );
  return [...items, startTopic(undefined)];
}
