import * as textOptions from '../buffer/text-options';
import * as display from '../features/display';
import * as editing from '../features/editing';
import * as files from '../features/files';
import * as indent from '../features/indent';
import * as prompts from '../features/prompts';
import * as search from '../features/search';
import * as syntax from '../features/syntax';
import * as widgets from '../features/widgets';
import * as windows from '../features/windows';
import * as config from '../features/config';
import * as displayOptions from '../display/display-options';
import { standardSegments } from '../editor/render/mode-line';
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
