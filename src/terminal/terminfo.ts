// Reads the terminfo entry of a terminal outside the xterm family, through blessed.
import { readFileSync } from 'node:fs';
import type { Key } from '../keys/key';
import type { Capabilities } from './capabilities';

interface Entry {
  numbers: Record<string, number | undefined>;
  strings: Record<string, string | undefined>;
}

interface Tput {
  _prefix(term: string): string | undefined;
  parseTerminfo(data: Buffer, file: string): Entry;
}

const WIDE_MAGIC = 0o1036;
const LEGACY_MAGIC = 0o432;

const KEY_NAMES: Readonly<Record<string, Key>> = {
  key_up: '<up>',
  key_down: '<down>',
  key_left: '<left>',
  key_right: '<right>',
  key_home: '<home>',
  key_end: '<end>',
  key_ppage: '<prior>',
  key_npage: '<next>',
  key_ic: '<insert>',
  key_dc: '<delete>',
  ...Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`key_f${index + 1}`, `<f${index + 1}>`])),
};

/** blessed reads only 16-bit numbers, so an entry with 32-bit ones is rewritten, without its extensions. */
export function toLegacyFormat(data: Buffer): Buffer {
  if (data.readUInt16LE(0) !== WIDE_MAGIC) return data;
  const [names, flags, numbers, strings, table] = [2, 4, 6, 8, 10].map((at) => data.readUInt16LE(at));
  const start = 12 + names + flags + ((names + flags) % 2);
  const narrow = Buffer.alloc(numbers * 2);
  for (let index = 0; index < numbers; index++)
    narrow.writeInt16LE(Math.min(0x7fff, data.readInt32LE(start + index * 4)), index * 2);
  const rest = start + numbers * 4;
  const legacy = Buffer.concat([
    data.subarray(0, start),
    narrow,
    data.subarray(rest, rest + strings * 2 + table),
  ]);
  legacy.writeUInt16LE(LEGACY_MAGIC, 0);
  return legacy;
}

function readEntry(term: string): Entry | null {
  try {
    const tput = new (require('blessed/lib/tput') as new () => Tput)();
    const file = tput._prefix(term);
    // blessed settles for a similar name, which describes another terminal.
    return file?.endsWith(`/${term}`) ? tput.parseTerminfo(toLegacyFormat(readFileSync(file)), file) : null;
  } catch {
    return null;
  }
}

/** What terminfo says of `term`. An unknown terminal is taken for an xterm, as nearly all are. */
export function readTerminfo(term: string): Partial<Capabilities> {
  const entry = readEntry(term);
  if (!entry) return term === 'dumb' ? { addressable: false } : {};
  const { strings } = entry;
  const colors = entry.numbers.max_colors ?? 0;
  const keys = new Map<string, Key>();
  for (const [name, key] of Object.entries(KEY_NAMES))
    if (strings[name]?.startsWith('\x1b')) keys.set(strings[name], key);
  const unpadded = (name: string): string => (strings[name] ?? '').replace(/\$<[\d.*/]+>/g, '');
  return {
    colors: colors >= 0x7fff ? 'true' : colors >= 256 ? 256 : colors >= 8 ? 16 : 'none',
    xterm: !!strings.key_mouse && !term.startsWith('linux'),
    scrollRegion: !!strings.change_scroll_region,
    shiftCells: !!strings.parm_ich && !!strings.parm_dch,
    addressable: !!strings.cursor_address?.startsWith('\x1b['),
    enterScreen: unpadded('enter_ca_mode'),
    leaveScreen: unpadded('exit_ca_mode') || '\x1b[H\x1b[2J',
    backspaceIsControlH: strings.key_backspace === '\b',
    keys,
  };
}
