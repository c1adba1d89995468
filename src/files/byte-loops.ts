// The three loops that see every byte of a big file: counting bytes, counting CR LF pairs, and a checksum.
//
// They run as WebAssembly, 16 bytes at a step, which is several times quicker than JavaScript. The module is so small
// that it is assembled here, from instructions that are written as nested calls. Each loop reads the start of the
// module's memory and rounds its length up, so the bytes there are followed by zeros. Where the processor or Node has
// no vector instructions, plain loops give the same results.

/** Loops over the first `length` bytes of `memory`. */
export interface ByteLoops {
  readonly memory: Uint8Array;
  /** How many bytes equal `value` in the bits of `mask`. The value can't be 0. */
  count(length: number, mask: number, value: number): number;
  /** How many bytes equal `first` and are followed by `second`. */
  countPairs(length: number, first: number, second: number): number;
  /** The sum of the 32-bit words, each mixed with its place. It tells of a change by accident, not by design. */
  checksum(length: number): number;
}

/** Room for a chunk and the zeros after it, in WebAssembly's pages of 64 KB. */
const MEMORY_PAGES = 2;
/** Odd numbers with well-spread bits. */
const [PLACE_STEP, FIRST_FACTOR, SECOND_FACTOR] = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d];

export function plainLoops(): ByteLoops {
  const memory = new Uint8Array(MEMORY_PAGES << 16);
  const words = new DataView(memory.buffer);
  const sumOf = (length: number, term: (index: number) => number): number => {
    let sum = 0;
    for (let index = 0; index < length; index++) sum = (sum + term(index)) | 0;
    return sum;
  };
  const mix = (word: number, factor: number): number => {
    const product = Math.imul(word, factor);
    return product ^ (product >>> 15);
  };
  return {
    memory,
    count: (length, mask, value) => sumOf(length, (at) => Number((memory[at] & mask) === value)),
    countPairs: (length, first, second) =>
      sumOf(length, (at) => Number(memory[at] === first && memory[at + 1] === second)),
    checksum: (length) =>
      sumOf(Math.max(1, Math.ceil(length / 16)) * 4, (index) =>
        mix(mix(words.getInt32(index * 4, true) ^ Math.imul(index, PLACE_STEP), FIRST_FACTOR), SECOND_FACTOR),
      ),
  };
}

type Code = readonly number[];

function assemble(): Uint8Array {
  /** An instruction comes after the code for its operands. */
  const instruction =
    (...opcode: number[]) =>
    (...operands: Code[]): Code => [...operands.flat(), ...opcode];
  const get = (local: number): Code => [0x20, local];
  const set = (local: number, value: Code): Code => [...value, 0x21, local];
  const small = (value: number): Code => [0x41, value];
  const [add, below, countBits] = [instruction(0x6a), instruction(0x49), instruction(0x69)];
  const [eachByte, equalBytes] = [instruction(0xfd, 0x0f), instruction(0xfd, 0x23)];
  const [and, xor, topBits] = [instruction(0xfd, 0x4e), instruction(0xfd, 0x51), instruction(0xfd, 0x64)];
  const [shiftWords, addWords, multiplyWords] = [0xad, 0xae, 0xb5].map((code) => instruction(0xfd, code, 1));
  const wordOf = (vector: Code, index: number): Code => [...vector, 0xfd, 0x1b, index];
  const words = (word: (index: number) => number): Code => [
    0xfd,
    0x0c,
    ...Array.from({ length: 16 }, (_, at) => (word(at >> 2) >>> (8 * (at & 3))) & 0xff),
  ];

  // Every function has three parameters, two more numbers and five vectors, which start as zeros.
  const [length, a, b, at, total, x, y, z, place, sums] = Array.from({ length: 10 }, (_, index) => index);
  const locals = [2, 2, 0x7f, 5, 0x7b];
  const next = (offset = 0): Code => [...get(at), 0xfd, 0x00, 0, offset];
  const loop = (...body: Code[]): Code =>
    [
      [0x03, 0x40],
      ...body,
      set(at, add(get(at), small(16))),
      below(get(at), get(length)),
      [0x0d, 0, 0x0b],
    ].flat();
  const counting = (matches: Code): Code[] => [
    set(x, eachByte(get(a))),
    set(y, eachByte(get(b))),
    loop(set(total, add(get(total), countBits(topBits(matches))))),
    get(total),
  ];
  const mix = (value: Code, factor: number): Code => [
    ...set(z, multiplyWords(value, get(factor))),
    ...xor(get(z), shiftWords(get(z), small(15))),
  ];
  const placeStep = words(() => 4 * PLACE_STEP);
  const constants = [() => FIRST_FACTOR, () => SECOND_FACTOR, (index: number) => index * PLACE_STEP];
  const functions: Record<string, Code[]> = {
    count: counting(equalBytes(and(next(), get(x)), get(y))),
    countPairs: counting(and(equalBytes(next(), get(x)), equalBytes(next(1), get(y)))),
    checksum: [
      ...[x, y, place].map((local, index) => set(local, words(constants[index]))),
      loop(
        set(sums, addWords(get(sums), mix(mix(xor(next(), get(place)), x), y))),
        set(place, addWords(get(place), placeStep)),
      ),
      [0, 1, 2, 3].map((index) => wordOf(get(sums), index)).reduce((sum, word) => add(sum, word)),
    ],
  };

  const sized = (code: Code): Code => [(code.length & 0x7f) | 0x80, code.length >> 7, ...code];
  const section = (id: number, ...items: Code[]): Code => [id, ...sized([items.length, ...items.flat()])];
  const named = (name: string, kind: number, index: number): Code => [
    ...sized([...Buffer.from(name)]),
    kind,
    index,
  ];
  const names = Object.keys(functions);
  return Uint8Array.from(
    [
      [...Buffer.from('\0asm'), 1, 0, 0, 0],
      // The sections, in turn: the one type, each function's type, the memory, the exports, and the code.
      section(1, [0x60, 3, 0x7f, 0x7f, 0x7f, 1, 0x7f]),
      section(3, ...names.map(() => [0])),
      section(5, [0, MEMORY_PAGES]),
      section(7, named('memory', 2, 0), ...names.map((name, index) => named(name, 0, index))),
      section(10, ...names.map((name) => sized([...locals, ...functions[name].flat(), 0x0b]))),
    ].flat(),
  );
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => {
    exports: Omit<ByteLoops, 'memory'> & { memory: { buffer: ArrayBuffer } };
  };
};

export function vectorLoops(): ByteLoops {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(assemble()));
  return { ...exports, memory: new Uint8Array(exports.memory.buffer) };
}

// It holds no editor's state, and each use ends before the next begins.
let shared: ByteLoops | undefined;

/** The quickest loops that this machine can run. */
export function byteLoops(): ByteLoops {
  try {
    return (shared ??= vectorLoops());
  } catch {
    return (shared = plainLoops());
  }
}

/** The loops, with up to a chunk of `bytes` in their memory. Bytes that were read straight into it are not copied. */
export function loopsOver(bytes: Uint8Array, loops = byteLoops()): ByteLoops {
  if (bytes.buffer !== loops.memory.buffer) loops.memory.set(bytes);
  loops.memory.fill(0, bytes.length, bytes.length + 32);
  return loops;
}
