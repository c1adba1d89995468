/** The most UTF-16 units, or bytes, in one chunk. */
export const CHUNK_SIZE = 1 << 16;

/** How many chunks of one file stay decoded. */
const DECODED_CHUNKS = 32;

/** A file that pages are read from. */
export interface PageSource {
  /** Makes its pages safe from whatever happens to the file, in the background. It never rejects. */
  keep(): Promise<void>;
}

/** Bytes that are left on disk. */
export interface Page {
  readonly source: PageSource;
  /** The bytes, which last only until the next page is read. Null if another program has written over them. */
  read(): Uint8Array | null;
}

/** Decodes the chunks of one file, and keeps the latest few as strings. */
export class ChunkDecoder {
  private readonly recent: Chunk[] = [];

  constructor(
    readonly decode: (bytes: Uint8Array) => string,
    /** Names the format that it reads. Saving in that format writes its chunks' bytes as they are. */
    readonly format = '',
  ) {}

  /** @internal Notes a newly decoded chunk, and returns the one that must now drop its string. */
  admit(chunk: Chunk): Chunk | undefined {
    this.recent.push(chunk);
    return this.recent.length > DECODED_CHUNKS ? this.recent.shift() : undefined;
  }
}

/** Immutable bytes of a file, holding whole characters, with the measures of their decoded text. */
export class Chunk {
  /** Whether its page could not be read when its text was needed. */
  lost = false;
  private decoded: string | null = null;

  constructor(
    readonly stored: Uint8Array | Page,
    readonly decoder: ChunkDecoder,
    readonly length: number,
    readonly newlines: number,
  ) {}

  /** Null if they are lost. Those of a page are copied, into `space` if it is given. */
  bytes(space?: Uint8Array): Uint8Array | null {
    const { stored } = this;
    if (stored instanceof Uint8Array) return stored;
    const bytes = stored.read();
    if (!bytes || !space) return bytes?.slice() ?? null;
    space.set(bytes);
    return space.subarray(0, bytes.length);
  }

  /** Null if it is lost. */
  get text(): string | null {
    if (this.decoded !== null || this.lost) return this.decoded;
    const { stored } = this;
    const bytes = stored instanceof Uint8Array ? stored : stored.read();
    this.lost = !bytes;
    if (!bytes) return null;
    const evicted = this.decoder.admit(this);
    if (evicted) evicted.decoded = null;
    return (this.decoded = this.decoder.decode(bytes));
  }
}
