import * as textOptions from '../buffer/text-options';
import * as display from '../commands/display';
import * as files from '../commands/files';
import * as syntax from '../commands/syntax';
import * as config from '../config';
import * as displayOptions from '../display/display-options';
import { standardSegments } from '../editor/mode-line';
import * as standardModes from '../editor/standard-modes';
import { standardFaces } from '../faces/standard-faces';
import * as directory from '../features/directory';
import * as git from '../features/git';
import * as lsp from '../features/lsp';
import * as languages from '../languages';

/** The part of `builtins` that it takes to open a file and draw it. */
export const firstFrameBuiltins: readonly object[] = [
  standardFaces,
  textOptions,
  displayOptions,
  standardModes,
  standardSegments,
  files,
  display,
  syntax,
  languages,
  directory,
  git,
  lsp,
  config,
];
