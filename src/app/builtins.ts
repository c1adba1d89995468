import * as textOptions from '../buffer/text-options';
import * as editing from '../commands/editing';
import * as files from '../commands/files';
import * as prompts from '../commands/prompts';
import * as search from '../commands/search';
import * as windows from '../commands/windows';
import * as config from '../config';
import * as displayOptions from '../display/display-options';
import { standardSegments } from '../editor/mode-line';
import * as standardModes from '../editor/standard-modes';
import { standardFaces } from '../faces/standard-faces';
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
  languages,
  config,
];
