// Making images and putting them in buffers.
import { basename, resolve } from 'node:path';
import { describeError, Quit, UserError } from '../../../base/errors';
import type { Buffer } from '../../../buffer/buffer';
import type { Overlay } from '../../../buffer/overlay';
import { concat, propertize, type RichText } from '../../../buffer/styled-text';
import type { Picture } from '../../../display/grid';
import {
  type CellCount,
  type Image,
  imageCells,
  type ImageOptions,
  type ImageSlice,
} from '../../../display/image';
import type { Editor } from '../../editor';
import { Pixels } from '../pixels';
import { AddedDecoders } from './formats';

/** An image file, the bytes of one, or pixels. A relative name starts in the current buffer's folder. */
export type ImageSource = { readonly file: string } | { readonly data: Uint8Array } | Picture;

/** Stops the decoding that is under way when the editor closes. */
class Decoding {
  readonly controller = new AbortController();

  dispose(): void {
    this.controller.abort();
  }
}

function imageOf(type: string, picture: Picture): Image {
  const { width, height, pixels } = picture;
  if (!(width >= 1 && height >= 1 && Number.isInteger(width) && pixels?.length === 4 * width * height))
    throw new UserError(`An image of ${width}×${height} pixels can't be made of ${pixels?.length} bytes`);
  return { type, naturalWidth: width, naturalHeight: height, picture };
}

/** Makes an image. Rejects with a `UserError` if it is damaged, too large or of an unknown type. */
export async function createImage(
  editor: Editor,
  source: ImageSource,
  { signal, ...options }: ImageOptions & { readonly signal?: AbortSignal } = {},
): Promise<Image> {
  const { directory } = editor.buffer;
  const release = editor.scheduler.hold('decoding an image');
  try {
    await editor.part(Pixels).known;
    if ('pixels' in source) return { ...options, ...imageOf('pixels', source) };
    const { decodeImage, readImageFile } = await import('./decode');
    const name = 'file' in source ? basename(source.file) : 'The data';
    const bytes = 'file' in source ? await readImageFile(resolve(directory, source.file), name) : source.data;
    const stop = signal ?? editor.part(Decoding).controller.signal;
    const added = editor.peek(AddedDecoders)?.all.find((decoder) => decoder.matches(bytes));
    if (added) {
      try {
        return { ...options, ...imageOf(added.type, await added.decode(bytes, stop)) };
      } catch (error) {
        if (stop.aborted) throw new Quit();
        throw new UserError(
          `Can't decode ${'file' in source ? name : 'the data'} as ${added.type}: ${describeError(error)}`,
        );
      }
    }
    return { ...options, ...(await decodeImage(bytes, name, editor.display.device.graphics, stop)) };
  } finally {
    release();
  }
}

/** The cells that an image takes. */
export function imageSize(editor: Editor, image: Image): CellCount {
  return imageCells(image, editor.display.device.cellSize);
}

/** How an image goes into text. */
export interface ImagePlacing {
  /** The text that it stands for, which is what is saved and searched; a space by default. */
  readonly text?: string;
  readonly slice?: ImageSlice;
}

/** A string that shows as an image. */
export function imageString(image: Image, { text, slice }: ImagePlacing = {}): RichText {
  return propertize(text || ' ', { display: { image, slice } });
}

/** Inserts an image as text, which is killed, yanked and undone like any other. */
export function insertImage(buffer: Buffer, at: number, image: Image, placing: ImagePlacing = {}): void {
  buffer.insert(at, imageString(image, placing));
}

/** Inserts an image as `rows` lines of `columns` slices, so that point can move through it. */
export function insertSlicedImage(
  buffer: Buffer,
  at: number,
  image: Image,
  { rows, columns = 1, text }: { readonly rows: number; readonly columns?: number; readonly text?: string },
): void {
  const line = (row: number): RichText[] => [
    ...Array.from({ length: columns }, (_, column) =>
      imageString(image, {
        text,
        slice: { x: column / columns, y: row / rows, width: 1 / columns, height: 1 / rows, unit: 'fraction' },
      }),
    ),
    propertize('\n', { 'line-height': true }),
  ];
  buffer.insert(at, concat(...Array.from({ length: rows }, (_, row) => concat(...line(row)))));
}

/** Shows an image in front of a position, leaving the text unchanged. Deleting the overlay takes it away. */
export function putImage(buffer: Buffer, at: number, image: Image, placing: ImagePlacing = {}): Overlay {
  return buffer.makeOverlay(at, at).put('put-image', true).put('before-string', imageString(image, placing));
}

/** Takes away the images that `putImage` has put in a range. */
export function removeImages(buffer: Buffer, from: number, to: number): void {
  for (const overlay of buffer.overlays.having('put-image', from, to)) overlay.delete();
}
