import { face } from '../../faces/face';

export { messageLogMax, ringBellFunction, visibleBell } from '../../editor/widgets/echo-area';
export {
  warningMinimumLevel,
  warningMinimumLogLevel,
  warningSuppressLogTypes,
  warningSuppressTypes,
} from '../../editor/widgets/warnings';
export { buttonCommands } from '../../editor/widgets/button-commands';
export { matchingBrackets } from './show-paren';

export const widgetFaces = [
  face('button', 'Buttons.', { inherit: 'link' }),
  face('progress-bar', 'The part of a progress bar that is done, and the spinner.', { inherit: 'success' }),
];
