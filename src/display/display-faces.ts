import { face } from '../faces/face';

export const displayFaces = [
  face('header-line', 'The line at the top of a window.', { inherit: 'mode-line-inactive' }),
  face('scroll-bar', 'The track of a scroll bar.', { inherit: 'shadow' }),
  face('scroll-bar-thumb', 'The part of a scroll bar that stands for the text on screen.', {
    inherit: 'shadow',
  }),
  face('overlay-arrow', 'The arrow in the fringe that points at a line.', { inherit: 'warning' }),
  face('ellipsis', 'What stands for hidden text.', { inherit: 'shadow' }),
];
