export { backwardButton, type ButtonMotion, forwardButton, pushButton } from '../../commands/widgets/buttons';
export type { ButtonAction, ButtonProperties, ButtonTypes } from '../../editor/button-types';
export { type Button, Buttons, buttonType } from '../../editor/buttons';
export { type ProgressOptions, ProgressReporter, withProgress } from '../../editor/progress';
export {
  showMomentarily,
  showTemporaryBuffer,
  type TemporaryBufferOptions,
  withTemporaryMessage,
} from '../../editor/temporary-display';
export { displayWarning, type WarningLevel, type WarningType } from '../../editor/warnings';
export { type FileNameOptions, readFileName } from '../../commands/prompts/file-name';
export { readBufferName } from '../../commands/windows/buffers';
