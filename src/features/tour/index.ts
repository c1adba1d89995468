// Only the declarations load at start; the tour loads when it is asked for.
import { command, majorMode, specialMode } from '../../api';

export const displayTourMode = majorMode({
  name: 'display-tour-mode',
  label: 'Tour',
  doc: 'Try out what the display can do.',
  internal: true,
  parent: specialMode,
});

export const displayTour = command({
  name: 'display-tour',
  doc: 'Open a buffer that shows every part of the display at work.',
  run: async ({ editor }) => (await import('./tour')).showTour(editor, displayTourMode),
});
