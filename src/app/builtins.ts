import * as textOptions from '../buffer/text-options';
import * as display from '../commands/display';
import * as editing from '../commands/editing';
import * as files from '../commands/files';
import * as indent from '../commands/indent';
import * as prompts from '../commands/prompts';
import * as search from '../commands/search';
import * as syntax from '../commands/syntax';
import * as widgets from '../commands/widgets';
import * as windows from '../commands/windows';
import * as config from '../config';
import * as displayOptions from '../display/display-options';
import { standardSegments } from '../editor/mode-line';
import * as standardModes from '../editor/standard-modes';
import { standardFaces } from '../faces/standard-faces';
import * as cursors from '../features/cursors';
import * as directory from '../features/directory';
import * as git from '../features/git';
import * as help from '../features/help';
import * as lsp from '../features/lsp';
import * as project from '../features/project';
import * as tour from '../features/tour';
import * as languages from '../languages';

/** Everything that an editor starts with, in the order of installing. */
export const builtins: readonly object[] = [
  standardFaces,
  textOptions,
  displayOptions,
  standardModes,
  standardSegments,
  // A search ends before the editing hooks see the command that ends it.
  search,
  editing,
  prompts,
  windows,
  files,
  display,
  widgets,
  syntax,
  indent,
  languages,
  help,
  tour,
  directory,
  project,
  git,
  lsp,
  cursors,
  config,
];
