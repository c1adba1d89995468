import { face } from '../../api';

export { matchingBrackets } from './show-paren';

export const widgetFaces = [
  face('button', 'Buttons.', { inherit: 'link' }),
  face('progress-bar', 'The part of a progress bar that is done, and the spinner.', { inherit: 'success' }),
];
