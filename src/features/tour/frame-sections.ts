// The parts of the tour that are about what surrounds the text, and about images.
import {
  concat,
  displayWarning,
  fringeString,
  type HotSpot,
  type HotSpotArea,
  type Image,
  imageString,
  imageTypes,
  insertSlicedImage,
  overlayArrowPosition,
  type Picture,
  type RichText,
  setOverlayArrow,
  withProgress,
} from '../../api';
import type { Page } from './page';

const PROGRESS_STEPS = 40;
const PROGRESS_STEP_MS = 50;

export function fringes(page: Page): void {
  const { buffer, editor } = page;
  const { bitmaps } = editor.display;
  const mark = (bitmap: string, side: 'left' | 'right' = 'left'): RichText =>
    fringeString({ bitmap, side, help: bitmap });
  bitmaps.define('tour-slope', { bits: ['#...', '.#..', '..#.', '...#'] });
  bitmaps.define('tour-wave', { bits: [0b10, 0b10, 0b10, 0b01, 0b01, 0b01], width: 2, periodic: true });
  bitmaps.setFace('tour-wave', 'success');
  page.heading('Fringes and scroll bars');
  page.example(
    'bitmaps',
    mark('large-circle'),
    mark('tour-slope', 'right'),
    'standard on the left, made of bits on the right',
  );
  page.example('periodic', mark('tour-wave'), 'one pattern');
  page.example('', mark('tour-wave'), 'runs on through the rows');
  const arrow = buffer.length;
  page.example(
    'overlay arrow',
    page.button('move it', 'Move the arrow by a line', () =>
      setOverlayArrow(buffer, overlayArrowPosition(buffer) === arrow ? arrow - 1 : arrow),
    ),
  );
  setOverlayArrow(buffer, arrow);
  page.example('widths', page.cycle('left-fringe-width', 1, 2, 0), page.cycle('right-fringe-width', 1, 2, 0));
  page.example(
    'boundaries',
    page.cycle('indicate-buffer-boundaries', 'left', 'right', null),
    page.cycle('indicate-empty-lines', true, false),
  );
  page.example(
    'scroll bar',
    page.cycle('vertical-scroll-bar', 'right', 'left', null),
    page.cycle('scroll-bar-width', 1, 2),
  );
  page.example('long lines', page.cycle('truncate-lines', false, true), page.cycle('word-wrap', false, true));
  page.add(
    `${'This line is longer than the window, so it wraps or is cut, and the fringes say which. '.repeat(3).trim()}\n`,
  );
}

export function echoArea(page: Page): void {
  const { editor } = page;
  const work = (max?: number) => (): Promise<void> =>
    withProgress(editor, 'Working', { max }, async (progress) => {
      // The steps run on timers, so the editor is free meanwhile.
      for (let step = 1; step <= PROGRESS_STEPS; step++) {
        await new Promise<void>((resolve) =>
          editor.scheduler.after(PROGRESS_STEP_MS, 'a step of the tour', resolve),
        );
        progress.update(step);
      }
    });
  const inBackground = (job: () => Promise<void>) => (): void =>
    void job().catch((error: unknown) => editor.reportError(error));
  page.heading('Buttons and the echo area');
  page.example(
    'try them',
    page.button('message', 'Show two lines', () => editor.message('A message\nof two lines')),
    page.button('progress', 'Show a bar', inBackground(work(PROGRESS_STEPS))),
    page.button('spinner', 'Show work of unknown length', inBackground(work())),
    page.button('warning', 'Add to *Warnings*', () =>
      displayWarning(editor, 'tour', 'This is only a sample'),
    ),
    page.button('bell', 'Ring it', () => editor.echo.flash()),
  );
}

/** A sun and a mountain over a strip of sea. */
export function landscape(): Picture {
  const [width, height] = [256, 96];
  const pixels = new Uint8Array(4 * width * height);
  const colorAt = (x: number, y: number): number[] => {
    if (y >= 80) return [20, 80 + 2 * (height - y), 170];
    if (y > 16 + Math.abs(x - 170)) return y < 34 ? [240, 240, 250] : [70, 150 - y, 80];
    return Math.hypot(x - 52, y - 36) <= 24 ? [255, 210, 60] : [90 + y, 140 + y, 235];
  };
  for (let at = 0; at < width * height; at++)
    pixels.set([...colorAt(at % width, Math.floor(at / width)), 255], 4 * at);
  return { width, height, pixels };
}

export function images(page: Page, image: Image): void {
  const { buffer, editor } = page;
  const spot = (id: string, area: HotSpotArea): HotSpot => ({
    ...area,
    id,
    help: `The ${id}`,
    action: () => editor.message(`You clicked the ${id}`),
  });
  const map = [
    spot('sun', { circle: [[52, 36], 24] }),
    spot('mountain', {
      polygon: [
        [170, 16],
        [234, 80],
        [106, 80],
      ],
    }),
    spot('sea', {
      rect: [
        [0, 80],
        [256, 96],
      ],
    }),
  ];
  page.heading('Images');
  page.example(
    'types',
    `${imageTypes(editor).join(', ')}, drawn as ${editor.display.device.graphics ? 'pixels' : 'half blocks'}`,
  );
  page.example('hot spots', concat(imageString({ ...image, map }), ' click its parts'));
  page.example('a slice', imageString(image, { slice: { x: 16, y: 0, width: 72, height: 64 } }));
  page.example('sliced', 'point moves through these six pieces');
  insertSlicedImage(buffer, buffer.length, image, { rows: 3, columns: 2 });
}
