import { Text } from '../text/text';
import type { Codec } from './codec';
import { type FileFormat, PLAIN_FORMAT } from './format';
import type { Content } from './ingest';
import type { Paged } from './load';

/** What a buffer knows of its file. */
export class VisitedFile {
  /** How the next save writes. */
  format: FileFormat = PLAIN_FORMAT;
  /** What the file held when it was last read or written, and the buffer's `state` with that text. */
  saved: Content = { text: Text.of(''), format: PLAIN_FORMAT };
  savedState = 0;
  /** The file's stamp at that moment; null if there was no file. */
  stamp: string | null = null;
  /** Set while the text is only a view of a file that is left on disk. */
  paged: Paged | null = null;
  /** The file's path with its links followed. */
  realPath: string | null = null;
  /** The encoding that the user asked to read it in. */
  chosenCodec: Codec | null = null;
  /** What someone else has done to the file that the buffer does not show, and the stamp that it left. */
  outside: { readonly kind: 'changed' | 'deleted'; readonly stamp: string | null } | null = null;
  /** Stops the load in progress. */
  loader: AbortController | null = null;
  /** Settles when the save in progress has ended, well or badly. */
  saving: Promise<unknown> | null = null;
  /** Whether point was asked for, so that the remembered place must not replace it. */
  placed = false;

  /** Notes that the file, with this stamp, holds the content of the buffer's `state`. */
  agree({ text, format }: Content, state: number, stamp: string | null): void {
    this.saved = { text, format };
    this.savedState = state;
    this.stamp = stamp;
    this.outside = null;
  }

  dispose(): void {
    this.loader?.abort();
  }
}
