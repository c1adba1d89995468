// Modal editing: adding to Vim's keys, and what a feature such as Vim's needs of the editor.
export type { CursorShape } from '../display/grid';
export {
  ModalEditing,
  type VimContext,
  type VimMotion,
  vimMotion,
  type VimObjectRange,
  type VimOperator,
  vimOperator,
  type VimRegion,
  type VimTextObject,
  vimTextObject,
} from '../editor/input/modal-editing';
export { keyFor } from '../keys/key';
export type { KeymapLayer } from '../keys/keymaps';
