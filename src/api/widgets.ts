export {
  backwardButton,
  type ButtonMotion,
  forwardButton,
  pushButton,
} from '../editor/widgets/button-commands';
export type { ButtonAction, ButtonProperties, ButtonTypes } from '../editor/widgets/button-types';
export { type Button, Buttons, buttonType } from '../editor/widgets/buttons';
export { type ProgressOptions, ProgressReporter, withProgress } from '../editor/widgets/progress';
export {
  showMomentarily,
  showTemporaryBuffer,
  type TemporaryBufferOptions,
  withTemporaryMessage,
} from '../editor/widgets/temporary-display';
export { displayWarning, type WarningLevel, type WarningType } from '../editor/widgets/warnings';
export { type FileNameOptions, readFileName } from '../editor/prompts/file-name';
export { readBufferName } from '../editor/prompts/buffer-name';
export { fuzzyMatch } from '../base/fuzzy';
export { readCharacter, readKey, readNumber, readOverOffer } from '../editor/prompts/small-questions';
export type { Preview } from '../editor/prompts/preview';
export type { SideWindowOptions } from '../editor/windows/sides';
export type { Rectangle, ScreenEdge } from '../editor/windows/window';
export { inWords, spellKeys } from '../editor/prompts/wording';
export { minibufferCompletionMode, minibufferMode } from '../editor/standard-modes';
