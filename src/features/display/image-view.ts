import {
  type Buffer,
  clamp,
  concat,
  createImage,
  type DisplaySpec,
  type Disposer,
  type Editor,
  type Image,
  imageSize,
  keyHint,
  keymapsAt,
  type Overlay,
  propertize,
  Quit,
  type RichText,
  styled,
  UserError,
  type Window,
} from '../../api';
import { headerLineFormat } from '../../api/internal';
import { setForNow } from './visual-modes';

const ZOOM_STEP = 1.25;
const MAX_ZOOM_STEPS = 12;
/** One step moves the picture by this share of what is out of sight. */
const PAN_STEP = 0.1;
/** A small picture is enlarged to this many columns if they fit, since half blocks show little of it. */
const MIN_BLOCK_COLUMNS = 64;

/** Shows a buffer's file as a picture over its bytes, fitted to each window. */
export class ImageView {
  private undo: Disposer[] = [];
  private image: Image | null = null;
  private steps = 0;
  /** How far across and down the part in sight is, from 0 to 1. */
  private place = { x: 0.5, y: 0.5 };
  private readonly fitted = new Map<Window, { overlay: Overlay; look: string }>();

  constructor(private readonly buffer: Buffer) {}

  show(editor: Editor): void {
    const { buffer } = this;
    const { file, readOnly } = buffer;
    if (!file || (buffer.length === 0 && !buffer.loading)) return;
    const controller = new AbortController();
    const cover = buffer
      .makeOverlay(0, buffer.length, { rearAdvance: true })
      .put('display', styled('Decoding…', 'shadow'));
    buffer.readOnly = true;
    editor.modes.toggle('image-view-mode', true, buffer);
    this.undo = [
      () => controller.abort(),
      () => cover.delete(),
      () => void (buffer.readOnly = readOnly),
      () => buffer.minorModes.delete('image-view-mode'),
      setForNow(buffer, headerLineFormat, () => this.header(editor)),
      editor.hooks.add('pre-redisplay', () => this.fitWindows(editor)),
    ];
    editor.scheduler.spawn(`decoding ${buffer.name}`, async () => {
      try {
        await buffer.loading;
        const image = await createImage(editor, { file }, { signal: controller.signal });
        if (controller.signal.aborted) return;
        this.image = image;
        // The file has been read anew.
        this.undo.push(
          buffer.onChange(() =>
            editor.scheduler.spawn('showing an image again', () => this.showAgain(editor)),
          ),
        );
        buffer.touch();
      } catch (error) {
        if (error instanceof Quit || controller.signal.aborted) return;
        this.hide();
        throw error;
      }
    });
  }

  hide(): void {
    for (const undo of this.undo.splice(0)) undo();
    for (const { overlay } of this.fitted.values()) overlay.delete();
    this.fitted.clear();
    this.image = null;
  }

  dispose(): void {
    this.hide();
  }

  toggle(editor: Editor): void {
    const { buffer } = this;
    if (this.undo.length > 0) {
      this.hide();
      editor.message(`${keyHint(editor, 'image-toggle-display')} shows the picture again`);
    } else if (!buffer.file || buffer.length === 0)
      throw new UserError(`${buffer.name} has no image file to show`);
    else if (buffer.modified) throw new UserError(`Save ${buffer.name} to see it as a picture`);
    else this.show(editor);
  }

  zoom(steps: number): void {
    this.steps = clamp(this.steps + steps, -MAX_ZOOM_STEPS, MAX_ZOOM_STEPS);
    this.changed();
  }

  fit(): void {
    this.place = { x: 0.5, y: 0.5 };
    this.zoom(-this.steps);
  }

  pan(across: number, down: number): void {
    this.place = {
      x: clamp(this.place.x + across * PAN_STEP, 0, 1),
      y: clamp(this.place.y + down * PAN_STEP, 0, 1),
    };
    this.changed();
  }

  private changed(): void {
    if (!this.image) throw new UserError('No picture is shown here');
    this.buffer.touch();
  }

  private async showAgain(editor: Editor): Promise<void> {
    await this.buffer.loading;
    if (!this.image) return;
    this.hide();
    this.show(editor);
  }

  private header(editor: Editor): RichText {
    const { image, buffer } = this;
    const keymaps = keymapsAt(editor, buffer, 0);
    const key = (command: string): string => keyHint(editor, command, keymaps);
    const hints = `${key('image-increase-size')} ${key('image-decrease-size')} zoom   ${key('image-toggle-display')} bytes `;
    const facts = image ? ` ${image.type.toUpperCase()} ${image.naturalWidth}×${image.naturalHeight} ` : '';
    return concat(
      facts,
      propertize(' ', { display: { space: { alignTo: ['-', 'right', hints.length] } } }),
      hints,
    );
  }

  /** Gives each window that shows the buffer an overlay of its own, with the picture at its size. */
  private fitWindows(editor: Editor): void {
    const { buffer, image, fitted } = this;
    if (!image) return;
    const windows = editor.windows.all().filter((window) => window.buffer === buffer);
    for (const [window, { overlay }] of fitted)
      if (!windows.includes(window) && fitted.delete(window)) overlay.delete();
    for (const window of windows) {
      const { geometry, height } = window.viewport;
      const look = [geometry.text, height, this.steps, this.place.x, this.place.y].join();
      const known = fitted.get(window);
      if (window.point !== 0) window.point = 0;
      if (known?.look === look) continue;
      const overlay =
        known?.overlay ??
        buffer.makeOverlay(0, buffer.length, { rearAdvance: true }).put('window', window).put('priority', 1);
      fitted.set(window, {
        overlay: overlay.put('display', this.specFor(editor, image, geometry.text, height)),
        look,
      });
    }
  }

  private specFor(editor: Editor, whole: Image, columns: number, rows: number): DisplaySpec {
    const { cellSize: cell, graphics } = editor.display.device;
    const wanted = graphics
      ? 1
      : Math.max(1, (Math.max(MIN_BLOCK_COLUMNS, whole.naturalWidth) * cell.width) / whole.naturalWidth);
    const fits = Math.min(
      wanted,
      (columns * cell.width) / whole.naturalWidth,
      (rows * cell.height) / whole.naturalHeight,
    );
    const image = { ...whole, scale: fits * ZOOM_STEP ** this.steps };
    const size = imageSize(editor, image);
    const x = Math.round(Math.max(0, size.columns - columns) * this.place.x) * cell.width;
    const y = Math.round(Math.max(0, size.rows - rows) * this.place.y) * cell.height;
    return { image, slice: { x, y, width: columns * cell.width, height: rows * cell.height } };
  }
}
