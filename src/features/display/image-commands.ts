// Only the declarations load at start; the rest loads with the first image.
import { type Buffer, type Command, command, majorMode, minorMode } from '../../api';
import type { ImageView } from './image-view';

function viewOf(buffer: Buffer): ImageView {
  return buffer.part((require('./image-view') as typeof import('./image-view')).ImageView);
}

export const imageMode = majorMode({
  name: 'image-mode',
  label: 'Image',
  doc: 'Show an image file as a picture. `image-toggle-display` switches to its bytes and back.',
  files: ['.png', '.jpg', '.jpeg', '.gif', '.pbm', '.pgm', '.ppm', '.pnm', '.xbm'],
  setup(buffer, editor) {
    viewOf(buffer).show(editor);
    return () => viewOf(buffer).hide();
  },
});

function viewing(name: string, doc: string, action: (view: ImageView, count: number) => void): Command {
  return command({
    name,
    doc,
    whileLoading: true,
    run: ({ buffer, count }) => action(viewOf(buffer), count),
  });
}

export const imageCommands = [
  minorMode({ name: 'image-view-mode', doc: 'Zoom and move a picture.', internal: true }),
  minorMode({
    name: 'iimage-mode',
    doc: 'Show the image files that the text names in place of their names, except on the line of point.',
    lighter: 'Images',
    setup: (buffer, editor) =>
      (require('./inline-images') as typeof import('./inline-images')).showInlineImages(editor, buffer),
  }),
  command({
    name: 'image-toggle-display',
    doc: "Switch between an image file's picture and its bytes.",
    whileLoading: true,
    run: ({ editor, buffer }) => viewOf(buffer).toggle(editor),
  }),
  viewing('image-increase-size', 'Show the picture bigger.', (view, count) => view.zoom(count)),
  viewing('image-decrease-size', 'Show the picture smaller.', (view, count) => view.zoom(-count)),
  viewing('image-transform-fit-to-window', 'Show the whole picture.', (view) => view.fit()),
  viewing('image-next-line', 'Show more of the bottom of the picture.', (view, count) => view.pan(0, count)),
  viewing('image-previous-line', 'Show more of the top of the picture.', (view, count) =>
    view.pan(0, -count),
  ),
  viewing('image-forward-hscroll', 'Show more of the right of the picture.', (view, count) =>
    view.pan(count, 0),
  ),
  viewing('image-backward-hscroll', 'Show more of the left of the picture.', (view, count) =>
    view.pan(-count, 0),
  ),
  command({
    name: 'image-hot-spot-click',
    doc: "Run the action of the image's hot spot that is under the mouse.",
    hidden: true,
    run({ editor, event }) {
      const spot = event && editor.display.pointer.targetOf(event)?.hotSpot;
      return spot?.action?.(spot);
    },
  }),
];
