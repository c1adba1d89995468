import * as textOptions from '../buffer/text-options';
import * as images from '../features/display/image-commands';
import { formatSegment } from '../features/files/format-segment';
import * as configOptions from '../config/options';
import * as withEditor from '../features/config/with-editor';
import { displayFaces } from '../display/display-faces';
import * as displayOptions from '../display/display-options';
import * as fileOptions from '../editor/documents/options';
import { standardSegments } from '../editor/render/mode-line';
import * as standardModes from '../editor/standard-modes';
import { standardFaces } from '../faces/standard-faces';
import * as directory from '../features/directory';
import * as git from '../features/git';
import * as lsp from '../features/lsp';
import * as languages from '../languages';
import * as syntaxOptions from '../syntax/options';

/** The part of `builtins` that it takes to open a file and draw it, with all that must hear of its opening. */
export const firstFrameBuiltins: readonly object[] = [
  standardFaces,
  displayFaces,
  textOptions,
  displayOptions,
  fileOptions,
  syntaxOptions,
  configOptions,
  standardModes,
  standardSegments,
  formatSegment,
  images,
  languages,
  directory,
  git,
  lsp,
  withEditor,
];
