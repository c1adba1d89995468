/** The most UTF-16 units, or bytes, in one chunk. */
export const CHUNK_SIZE = 1 << 16;

/** How many chunks of one file stay decoded. */
const DECODED_CHUNKS = 32;

/** Decodes the chunks of one file, and keeps the latest few as strings. */
export class ChunkDecoder {
  private readonly recent: Chunk[] = [];

  constructor(
    readonly decode: (bytes: Uint8Array, chunk: Chunk) => string,
    /** Names the format that it reads. Saving in that format writes its chunks' bytes as they are. */
    readonly format = '',
    /** Makes sure that a chunk's bytes are in memory, and says whether they are. Only `decode` needs no call first. */
    readonly fetch: (chunk: Chunk) => boolean = () => true,
  ) {}

  /** @internal Notes a newly decoded chunk, and returns the one that must now drop its string. */
  admit(chunk: Chunk): Chunk | undefined {
    this.recent.push(chunk);
    return this.recent.length > DECODED_CHUNKS ? this.recent.shift() : undefined;
  }
}

/** Immutable bytes of a file, holding whole characters, with the measures of their decoded text. */
export class Chunk {
  private decoded: string | null = null;

  constructor(
    readonly bytes: Uint8Array,
    readonly decoder: ChunkDecoder,
    readonly length: number,
    readonly newlines: number,
  ) {}

  get text(): string {
    if (this.decoded === null) {
      this.decoded = this.decoder.decode(this.bytes, this);
      const evicted = this.decoder.admit(this);
      if (evicted) evicted.decoded = null;
    }
    return this.decoded;
  }
}
