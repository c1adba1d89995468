import { face } from '../../faces/face';

export const ANSI_COLORS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

export const ansiFaces = ANSI_COLORS.flatMap((color) => [
  face(`ansi-color-${color}`, `Text that a program wrote in ${color}.`, { foreground: color }),
  face(`ansi-color-bright-${color}`, `Text that a program wrote in bright ${color}.`, {
    foreground: `bright-${color}`,
  }),
]);
