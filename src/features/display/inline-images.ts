import { resolve } from 'node:path';
import {
  type Buffer,
  createImage,
  describeError,
  type DisplaySpec,
  type Disposer,
  type Editor,
  type HotSpot,
  type Image,
  type ModificationHook,
  type Overlay,
  propertize,
  Quit,
} from '../../api';
import { shownRanges } from '../../api/internal';

/** The name of an image file, alone or in Markdown's brackets. One that is part of a URL does not count. */
const IMAGE_NAME =
  /(?:!\[[^\]\n]{0,200}\]\()?(?<![\w./:@+-])([\w./@+-]{1,200}\.(?:png|jpe?g|gif|p[bgpn]m|xbm))\b\)?/gi;
const MAX_ROWS = 12;
const MAX_COLUMNS = 60;
const BITMAP = 'iimage-frame';

/** Puts a picture over each name of an image file that comes on screen. The result takes them all away. */
export function showInlineImages(editor: Editor, buffer: Buffer): Disposer {
  const controller = new AbortController();
  const overlays = new Set<Overlay>();
  const images = new Map<string, Promise<Image>>();
  let decoding: Promise<unknown> = Promise.resolve();
  const forget: ModificationHook = ({ overlay, after }) => {
    if (after && overlay && overlays.delete(overlay)) overlay.delete();
  };
  const load = (file: string): Promise<Image> => {
    const { width, height } = editor.display.device.cellSize;
    const options = {
      signal: controller.signal,
      maxWidth: MAX_COLUMNS * width,
      maxHeight: MAX_ROWS * height,
    };
    // One at a time, since each takes a thread.
    const image = images.get(file) ?? decoding.then(() => createImage(editor, { file }, options));
    images.set(file, image);
    decoding = image.catch(() => {});
    return image;
  };
  const cover = async (overlay: Overlay, file: string): Promise<void> => {
    try {
      const image = await load(file);
      const whole: HotSpot = {
        id: file,
        rect: [
          [0, 0],
          [image.naturalWidth, image.naturalHeight],
        ],
        help: `Click to open ${file}`,
        action: async () => editor.windows.switchTo(await editor.visit(file)),
      };
      const display: DisplaySpec = {
        when: ({ position }) => buffer.lineStart(position) !== buffer.lineStart(buffer.point),
        spec: { image: { ...image, map: [whole] } },
      };
      overlay
        .put('display', display)
        .put('before-string', propertize(' ', { display: { leftFringe: BITMAP } }));
    } catch (error) {
      if (error instanceof Quit) return;
      overlay
        .put('help-echo', describeError(error))
        .put('before-string', propertize(' ', { display: { leftFringe: 'question-mark' } }));
    }
  };
  editor.display.bitmaps.define(BITMAP, { bits: ['##', '#.', '.#', '##'] });
  const stop = editor.hooks.add('draw', () => {
    for (const { viewport } of editor.windows.all().filter((window) => window.buffer === buffer)) {
      for (const { from, to } of shownRanges(viewport.rows(), buffer.end)) {
        for (const { index, 0: text, 1: name } of buffer.slice(from, to).matchAll(IMAGE_NAME)) {
          const [start, end] = [from + index, from + index + text.length];
          if (buffer.overlays.in(start, end).some((each) => overlays.has(each))) continue;
          const overlay = buffer
            .makeOverlay(start, end, { frontAdvance: true })
            .put('modification-hooks', forget);
          overlays.add(overlay);
          editor.scheduler.spawn(`showing ${name}`, () => cover(overlay, resolve(buffer.directory, name)));
        }
      }
    }
  });
  return () => {
    stop();
    controller.abort();
    for (const overlay of overlays) overlay.delete();
  };
}
